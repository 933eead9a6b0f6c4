package io.strikebook.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.member.OrderState;
import io.strikebook.member.Report;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.SelfTradePrevention;
import java.time.LocalDate;
import java.util.List;

/** The shapes of a member's own orders and reports. */
public final class ReportJson {
  private ReportJson() {}

  public static ObjectNode order(OrderState order) {
    Terms terms = order.terms();
    LocalDate goodTill = terms.goodTill();
    List<Leg> legs = order.product().legs();
    ObjectNode shown =
        Json.object()
            .put("number", order.number())
            .put("clientOrderId", order.id())
            .put("instrument", legs.isEmpty() ? order.product().symbol() : new Strategy(legs).key())
            .put("side", Json.word(terms.side()))
            .put("quantity", terms.quantity())
            .put("price", terms.isMarket() ? "market" : Json.price(terms.limit()))
            .put("stopPrice", Json.price(terms.stop()))
            .put("timeInForce", Json.word(terms.timeInForce()))
            .put("goodTill", goodTill == null ? null : goodTill.toString())
            .put("capacity", String.valueOf(terms.capacity().code()))
            .put("allSessions", terms.allSessions())
            .put("state", Json.word(order.phase()))
            .put("filled", order.filled())
            .put("open", order.open())
            .put("averagePrice", order.filled() == 0 ? null : Json.price(order.averagePrice()))
            .put("displayedPrice", Json.price(order.displayed()));
    putInstructions(shown, terms);
    if (order.booking() != null) {
      BookingJson.put(shown, order.booking(), legs.size());
    }
    return shown;
  }

  /** Adds each instruction that is not the default, under its name in a request. */
  private static void putInstructions(ObjectNode shown, Terms terms) {
    SelfTradePrevention selfTrade = terms.selfTrade();
    if (selfTrade != null) {
      shown.put("selfTradePrevention", Json.word(selfTrade.action()));
      if (!selfTrade.group().isEmpty()) {
        shown.put("selfTradeGroup", selfTrade.group());
      }
    }
    if (terms.postOnly()) {
      shown.put("postOnly", true);
    }
    if (terms.adjust() != PriceAdjust.FOLLOW) {
      shown.put("priceAdjust", Json.word(terms.adjust()));
    }
    if (terms.sweep()) {
      shown.put("sweep", true);
    }
    if (terms.minQuantity() != 0) {
      shown.put("minQuantity", terms.minQuantity());
    }
    if (terms.expiresMillis() != 0) {
      shown.put("expiresAt", Json.time(terms.expiresMillis()));
    }
    if (terms.allOrNone()) {
      shown.put("allOrNone", true);
    }
  }

  public static ObjectNode report(Report report) {
    if (report instanceof Report.Copy copy) {
      return report(copy.original()).put("number", copy.number()).put("member", copy.member());
    }
    ObjectNode shown =
        Json.object().put("number", report.number()).put("time", Json.time(report.timeMillis()));
    if (report instanceof Report.Execution execution) {
      putExecution(shown, execution);
    } else if (report instanceof Report.ChangeRefused change) {
      shown
          .put("event", change.replace() ? "replace-refused" : "cancel-refused")
          .put("originalClientOrderId", change.originalId());
    } else if (report instanceof Report.MassCancelled cancel) {
      shown.put("event", "mass-cancelled").put("id", cancel.id()).put("count", cancel.orders());
    } else if (report instanceof Report.Risk risk) {
      shown
          .put("event", "risk-" + Json.word(risk.event()))
          .put("id", risk.id())
          .put("underlying", risk.scope().isEmpty() ? null : risk.scope())
          .put("detail", risk.detail());
    } else if (report instanceof Report.Quoted quoted) {
      shown
          .put("event", quoted.cancel() ? "quotes-cancelled" : "quoted")
          .put("id", quoted.id())
          .put("count", quoted.taken())
          .set("refused", Json.array(quoted.refused(), ReportJson::refusedQuote));
    }
    Refusal refusal = report.wholeRefusal();
    return refusal == null ? shown : putRefusal(shown, refusal);
  }

  private static void putExecution(ObjectNode shown, Report.Execution execution) {
    OrderState order = execution.order();
    shown.put("event", Json.word(execution.event())).set("order", order(order));
    if (!execution.reference().isEmpty() && execution.event() != Report.Event.STATUS) {
      shown.put("originalClientOrderId", execution.reference());
    }
    Reason reason = execution.reason();
    if (reason != null) {
      shown.put("reason", reason.toString());
    }
    Report.Fill fill = execution.fill();
    if (fill != null) {
      ObjectNode filled =
          shown
              .putObject("fill")
              .put("trade", fill.trade())
              .put("quantity", fill.quantity())
              .put("price", Json.price(fill.price()));
      if (fill.leg() >= 0) {
        Leg leg = order.product().legs().get(fill.leg());
        filled
            .put("symbol", leg.instrument())
            .put("side", Json.word(leg.side(order.terms().side())));
      }
    }
  }

  private static ObjectNode refusedQuote(Report.RefusedQuote quote) {
    return putRefusal(Json.object().put("symbol", quote.symbol()), quote.refusal());
  }

  private static ObjectNode putRefusal(ObjectNode shown, Refusal refusal) {
    return shown.put("reason", refusal.reason().toString()).put("detail", refusal.detail());
  }
}
