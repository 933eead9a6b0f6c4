package io.strikebook.live;

import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.member.MemberRequest;
import io.strikebook.statement.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one script's statements of rules R1 to R3 over HTTP, and undoes them afterwards. */
final class LiveRisk {
  private final LiveVenue venue;
  private final OrderOutcomes reported;

  /** For each member that the script has touched, its limits by what they measure. */
  private final Map<Integer, Map<Object, Map<String, String>>> limits = new HashMap<>();

  LiveRisk(LiveVenue venue, OrderOutcomes reported) {
    this.reported = reported;
    this.venue = venue;
  }

  /** Runs the step if it is such a statement. */
  boolean run(LiveScript.Step step) {
    if (step.statement() instanceof Statement.AddRiskLimit added) {
      int member = touch(added.member());
      Map<Object, Map<String, String>> own = limits.getOrDefault(member, new HashMap<>());
      own.put(added.limit().key(), options(step.line().rewritten()));
      setLimits(member, List.copyOf(own.values()));
      return true;
    } else if (step.statement() instanceof Statement.RiskControl control) {
      int member = touch(control.member());
      if (control.request() instanceof MemberRequest.MassCancel kill) {
        post(
            member,
            kill.byOperator(),
            "/kill",
            kill.scope(),
            Map.of("quotes", kill.quotes(), "lockOut", kill.lockOut()));
      } else if (control.request() instanceof MemberRequest.RiskReset reset) {
        try {
          post(member, reset.byOperator(), "/reset", reset.scope(), Map.of());
        } catch (ApiException e) {
          reported.ended("reject", control.member(), String.valueOf(e.getMessage()));
        }
      }
      return true;
    }
    return false;
  }

  /** Leaves those members with no limit of their own and no lockout. */
  void clear() {
    for (int member : limits.keySet()) {
      setLimits(member, List.of());
      post(member, true, "/reset", "", Map.of());
    }
  }

  private int touch(String name) {
    int member = LiveNames.indexOf(name);
    limits.putIfAbsent(member, new HashMap<>());
    return member;
  }

  private void setLimits(int member, List<Map<String, String>> all) {
    venue.access.memberClients(member).get(0).send("PUT", "/risk/limits", Map.of("limits", all));
  }

  private void post(
      int member, boolean byOperator, String action, String scope, Map<String, Boolean> flags) {
    Map<String, Object> body = new HashMap<>(flags);
    if (!scope.isEmpty()) {
      body.put("underlying", scope);
    }
    if (byOperator) {
      venue.operator.post(
          ApiClient.riskPath(venue.access.members().get(member).id()) + action, body);
    } else {
      venue.access.memberClients(member).get(0).post("/risk" + action, body);
    }
  }

  private static Map<String, String> options(String line) {
    return Stream.of(line.split(" ", -1))
        .map(word -> word.split("=", 2))
        .filter(parts -> parts.length == 2)
        .collect(Collectors.toMap(parts -> parts[0].toLowerCase(Locale.ROOT), parts -> parts[1]));
  }
}
