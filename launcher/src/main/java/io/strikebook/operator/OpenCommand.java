package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code strikebook open}. */
@Command(
    name = "open",
    description = "Start the regular session.",
    footer = {"", "Example:", "  strikebook open --global"})
public final class OpenCommand extends OperatorCommand {
  @Option(
      names = {"--global", "--gth"},
      description = "Start the global session instead.")
  private boolean global;

  @Override
  JsonNode request(ApiClient venue) {
    return venue.open(global);
  }
}
