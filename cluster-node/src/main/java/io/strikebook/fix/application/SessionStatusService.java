package io.strikebook.fix.application;

import io.strikebook.fix.application.DataRequest.Kind;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.host.Catalog;
import io.strikebook.order.Refusal;
import io.strikebook.session.TradingDay;
import io.strikebook.session.TradingSession;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers one connection's TradingSessionStatusRequests, and tells subscribers of each change. */
final class SessionStatusService {
  static final int MAX_SUBSCRIPTIONS = 16;

  // TradSesStatus(340).
  private static final int OPEN = 2;
  private static final int CLOSED = 3;
  private static final int PRE_CLOSE = 5;
  private static final int REQUEST_REJECTED = 6;

  private record Subscriber(MessageSender answers, TradingDay told) {}

  private final Catalog catalog;
  private final Map<String, Subscriber> subscribers = new LinkedHashMap<>();

  SessionStatusService(Catalog catalog) {
    this.catalog = catalog;
  }

  void handle(DataRequest request) {
    String id = request.id;
    request.checkId(subscribers.containsKey(id));
    if (request.kind == Kind.SUBSCRIBE) {
      request.checkLimit(
          subscribers.size() + 1, MAX_SUBSCRIPTIONS, "subscriptions to the session's status");
    }
    Refusal refusal = request.values.fault();
    TradingDay day = catalog.day();
    if (refusal != null) {
      request
          .answers()
          .send(
              "h",
              out ->
                  begin(out, id, day)
                      .number(Tag.TRAD_SES_STATUS, REQUEST_REJECTED)
                      .text(Tag.TEXT, refusal.text()));
    } else if (request.kind == Kind.UNSUBSCRIBE) {
      subscribers.remove(id);
    } else {
      Subscriber told = tell(id, request.answers(), day, false);
      if (request.kind == Kind.SUBSCRIBE) {
        subscribers.put(id, told);
      }
    }
  }

  /** Tells each subscriber that has not heard of the present status. */
  void poll() {
    if (!subscribers.isEmpty()) {
      TradingDay day = catalog.day();
      subscribers.replaceAll(
          (id, each) -> each.told().equals(day) ? each : tell(id, each.answers(), day, true));
    }
  }

  private static Subscriber tell(
      String id, MessageSender answers, TradingDay day, boolean unsolicited) {
    int status = day.session() == TradingSession.CLOSED ? CLOSED : day.closing() ? PRE_CLOSE : OPEN;
    answers.send(
        "h",
        out ->
            begin(out, id, day)
                .code(Tag.UNSOLICITED_INDICATOR, unsolicited ? 'Y' : 'N')
                .number(Tag.TRAD_SES_STATUS, status)
                .text(Tag.TEXT, day.date().toString()));
    return new Subscriber(answers, day);
  }

  private static MessageEncoder begin(MessageEncoder out, String id, TradingDay day) {
    return out.text(Tag.TRAD_SES_REQ_ID, id)
        .text(
            Tag.TRADING_SESSION_ID, day.session() == TradingSession.GLOBAL ? "GLOBAL" : "REGULAR");
  }
}
