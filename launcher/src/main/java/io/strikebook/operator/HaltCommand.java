package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code strikebook halt}. */
@Command(
    name = "halt",
    description = "Halt a stock with its classes, a class, a series or a strategy.",
    footer = {
      "",
      "Examples:",
      "  strikebook halt XYZ",
      "  strikebook halt XYZ351221C00100000 --url https://venue:8080"
    })
public final class HaltCommand extends OperatorCommand {
  @Parameters(
      paramLabel = "INSTRUMENT",
      description = "A stock, a root, an OCC symbol, or the key of a strategy.")
  private String instrument = "";

  @Override
  JsonNode request(ApiClient venue) {
    return venue.halt(instrument);
  }
}
