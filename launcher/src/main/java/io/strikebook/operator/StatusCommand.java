package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.http.client.ApiClient;
import picocli.CommandLine.Command;

/** {@code strikebook status}. */
@Command(
    name = "status",
    description =
        "Show a running venue's session, classes, halts, shut series, risk controls and nodes.",
    footer = {
      "",
      "Examples:",
      "  strikebook status --data data",
      "  strikebook status --url https://venue:8080 --json"
    })
public final class StatusCommand extends OperatorCommand {

  @Override
  JsonNode request(ApiClient venue) {
    ObjectNode status = ((ObjectNode) venue.status()).setAll((ObjectNode) venue.get("/members"));
    return status.setAll((ObjectNode) venue.get("/cluster"));
  }
}
