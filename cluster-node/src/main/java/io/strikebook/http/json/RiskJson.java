package io.strikebook.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.member.MemberView;
import io.strikebook.member.RiskFact;
import io.strikebook.member.RiskLimit;
import java.util.HashMap;
import java.util.Map;

/** The shapes of a member's risk limits and lockouts. */
public final class RiskJson {
  private RiskJson() {}

  /** One limit, such as <code>{"contracts": 100, "window": "1s", "underlying": "XYZ"}</code>. */
  public static RiskLimit readLimit(JsonFields row) {
    Map<String, String> texts = new HashMap<>();
    for (String name : RiskLimit.FIELDS) {
      if (row.lookUp(name)) {
        texts.put(name, row.textOrNumber(name));
      }
    }
    return row.checked("", () -> RiskLimit.parse(texts));
  }

  public static ObjectNode write(String member, MemberView.Risk risk) {
    ObjectNode shown = Json.object().put("member", member);
    shown.set("limits", Json.array(risk.limits(), RiskJson::limit));
    return shown.set("lockouts", Json.array(risk.lockouts(), RiskJson::lockout));
  }

  private static ObjectNode limit(MemberView.LimitUse use) {
    RiskLimit limit = use.limit();
    return withScope(limit.scope())
        .put("measure", limit.measure().toString())
        .put("limit", limit.measure().format(limit.amount()))
        .put("used", limit.measure().format(use.used()))
        .put("window", limit.window())
        .put("configured", use.configured());
  }

  private static ObjectNode lockout(RiskFact.Lockout lockout) {
    return withScope(lockout.scope())
        .put("byOperator", lockout.byOperator())
        .put("cause", lockout.cause());
  }

  private static ObjectNode withScope(String scope) {
    return Json.object().put("underlying", scope.isEmpty() ? null : scope);
  }
}
