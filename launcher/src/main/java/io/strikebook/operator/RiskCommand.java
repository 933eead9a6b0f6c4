package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.http.client.ApiClient;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The operator's commands about one member. Each prints the status, with every member's controls.
 */
public abstract class RiskCommand extends OperatorCommand {
  @Parameters(paramLabel = "MEMBER", description = "The member's id.")
  private String member = "";

  @Option(
      names = "--underlying",
      paramLabel = "STOCK",
      description = "Only this stock's classes (default: all).")
  private @Nullable String underlying;

  JsonNode post(ApiClient venue, String action, Map<String, Boolean> flags) {
    Map<String, Object> body = new HashMap<>(flags);
    if (underlying != null) {
      body.put("underlying", underlying);
    }
    venue.post(ApiClient.riskPath(member) + action, body);
    return ((ObjectNode) venue.status()).setAll((ObjectNode) venue.get("/members"));
  }

  /** {@code strikebook kill-switch}. */
  @Command(
      name = "kill-switch",
      description = "Cancel a member's orders and quotes, and lock it out until risk-reset.",
      footer = {"", "Example:", "  strikebook kill-switch FIRM1 --underlying XYZ"})
  public static final class KillSwitch extends RiskCommand {
    @Option(names = "--no-lockout", description = "Only cancel; the member may go on trading.")
    private boolean onlyCancel;

    @Override
    JsonNode request(ApiClient venue) {
      return post(venue, "/kill", Map.of("lockOut", !onlyCancel));
    }
  }

  /** {@code strikebook risk-reset}. */
  @Command(
      name = "risk-reset",
      description = "End a member's lockouts, and start its risk counters again.",
      footer = {"", "Example:", "  strikebook risk-reset FIRM1"})
  public static final class Reset extends RiskCommand {
    @Override
    JsonNode request(ApiClient venue) {
      return post(venue, "/reset", Map.of());
    }
  }
}
