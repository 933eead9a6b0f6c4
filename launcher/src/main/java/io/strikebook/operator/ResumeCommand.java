package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code strikebook resume}. */
@Command(
    name = "resume",
    description = "End a halt.",
    footer = {"", "Example:", "  strikebook resume XYZ"})
public final class ResumeCommand extends OperatorCommand {
  @Parameters(
      paramLabel = "INSTRUMENT",
      description = "A root, an OCC symbol, or the key of a strategy.")
  private String instrument = "";

  @Override
  JsonNode request(ApiClient venue) {
    return venue.resume(instrument);
  }
}
