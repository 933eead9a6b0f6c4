package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.StringJoiner;

/** The venue's status, for people. */
final class StatusText {
  private StatusText() {}

  static String of(JsonNode status) {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add("trading day " + status.path("tradeDate").asText() + ": " + session(status));
    status.path("classes").forEach(each -> lines.add(optionClass(each)));
    status.path("nodes").forEach(each -> lines.add(node(each)));
    return lines.toString();
  }

  private static String session(JsonNode status) {
    String session = status.path("session").asText();
    if (session.equals("closed")) {
      return session;
    }
    return "the "
        + session
        + " session is "
        + (status.path("closing").asBoolean() ? "closing" : "open");
  }

  private static String optionClass(JsonNode summary) {
    StringJoiner halted = new StringJoiner(" ", "  halted: ", "").setEmptyValue("");
    summary.path("halted").forEach(name -> halted.add(name.asText()));
    return "class %-6s  %-9s  %d series%s"
        .formatted(
            summary.path("root").asText(),
            summary.path("edition").asText(),
            summary.path("series").asInt(),
            halted);
  }

  private static String node(JsonNode node) {
    return "node %s  %s  FIX %d  HTTP %d  %d shards"
        .formatted(
            node.path("name").asText(),
            node.path("status").asText(),
            node.path("fixPort").asInt(),
            node.path("httpPort").asInt(),
            node.path("shards").size());
  }
}
