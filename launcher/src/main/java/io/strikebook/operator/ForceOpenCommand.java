package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code strikebook force-open}. */
@Command(
    name = "force-open",
    description = "Open series that a wide or missing market keeps shut, without an auction.",
    footer = {
      "",
      "Examples:",
      "  strikebook force-open XYZ351221C00100000",
      "  strikebook force-open XYZ"
    })
public final class ForceOpenCommand extends OperatorCommand {
  @Parameters(
      paramLabel = "INSTRUMENT",
      description = "An OCC symbol, or a root for all its series.")
  private String instrument = "";

  @Override
  JsonNode request(ApiClient venue) {
    return venue.post("/force-open", Map.of("instrument", instrument));
  }
}
