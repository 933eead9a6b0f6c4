package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.StringJoiner;

/** The venue's status, for people. */
final class StatusText {
  private static final int MAX_SHUT_LINES = 20;

  private StatusText() {}

  static String of(JsonNode status) {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add("trading day " + status.path("tradeDate").asText() + ": " + session(status));
    for (JsonNode each : status.path("classes")) {
      lines.add(optionClass(each, status.path("session").asText()));
      addShut(lines, each);
    }
    status.path("members").forEach(each -> addRisk(lines, each));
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

  private static String optionClass(JsonNode summary, String session) {
    String underlying = summary.path("underlying").asText();
    String stock = underlying.equals(summary.path("root").asText()) ? "" : "  on " + underlying;
    String closed = summary.path("session").asText().equals(session) ? "" : "  closed";
    StringJoiner halted = new StringJoiner(" ", "  halted: ", "").setEmptyValue("");
    summary.path("halted").forEach(name -> halted.add(name.asText()));
    return "class %-6s  %-9s  %d series%s"
        .formatted(
            summary.path("root").asText(),
            summary.path("edition").asText(),
            summary.path("series").asInt(),
            stock + closed + halted);
  }

  /** Rule O6. */
  private static void addShut(StringJoiner lines, JsonNode summary) {
    JsonNode shut = summary.path("shut");
    int listed = Math.min(MAX_SHUT_LINES, shut.size());
    for (int i = 0; i < listed; i++) {
      lines.add(
          "  shut: %s  %s"
              .formatted(shut.get(i).path("symbol").asText(), shut.get(i).path("reason").asText()));
    }
    if (summary.path("shutCount").asInt() > listed) {
      lines.add(
          "  shut: %d more, which --json lists"
              .formatted(summary.path("shutCount").asInt() - listed));
    }
  }

  private static void addRisk(StringJoiner lines, JsonNode risk) {
    String member = "member " + risk.path("member").asText() + "  ";
    for (JsonNode limit : risk.path("limits")) {
      lines.add(
          "%s%s %s of %s, window %s, %s"
              .formatted(
                  member,
                  limit.path("measure").asText(),
                  limit.path("used").asText(),
                  limit.path("limit").asText(),
                  limit.path("window").asText(),
                  scope(limit)));
    }
    for (JsonNode lockout : risk.path("lockouts")) {
      lines.add(member + "locked out of " + scope(lockout) + ": " + lockout.path("cause").asText());
    }
  }

  private static String scope(JsonNode node) {
    return node.hasNonNull("underlying") ? node.path("underlying").asText() : "all trading";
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
