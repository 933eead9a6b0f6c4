package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code strikebook close}. */
@Command(
    name = "close",
    description = "End the running session.",
    footer = {"", "Examples:", "  strikebook close --soon", "  strikebook close"})
public final class CloseCommand extends OperatorCommand {
  @Option(
      names = "--soon",
      description = "Only start its last three minutes, in which at-the-close orders enter.")
  private boolean soon;

  /** Read once, so that a repeat on another node closes no later day. */
  private @Nullable String tradeDate;

  @Override
  JsonNode request(ApiClient venue) {
    if (soon) {
      return venue.closing();
    }
    if (tradeDate == null) {
      tradeDate = venue.status().path("tradeDate").asText();
    }
    return venue.post("/session/close", Map.of("tradeDate", tradeDate));
  }
}
