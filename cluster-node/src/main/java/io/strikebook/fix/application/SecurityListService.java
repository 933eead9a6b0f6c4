package io.strikebook.fix.application;

import io.strikebook.fix.application.DataRequest.Kind;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.host.Catalog;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Right;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Answers one connection's SecurityListRequests. A list goes out in fragments, as fast as the
 * member reads. FIX 4.4 has no message for a change, so a subscriber then gets the whole list
 * again.
 */
final class SecurityListService {
  static final int MAX_REQUESTS = 16;
  static final int FRAGMENT_SERIES = 100;

  private static final long CHECK_NANOS = 1_000_000_000;

  // SecurityRequestResult(560).
  private static final int VALID = 0;
  private static final int NONE_FOUND = 2;

  private static final class OpenRequest {
    final String id;
    final String scope;
    final boolean updates;
    final MessageSender answers;

    /** The list that is being sent, or was last, and how much of it has gone. */
    List<String> series;

    int sent;
    int version;
    boolean sending = true;

    OpenRequest(DataRequest request, String scope, List<String> series, int version) {
      this.version = version;
      this.id = request.id;
      this.scope = scope;
      this.updates = request.kind == Kind.SUBSCRIBE;
      this.answers = request.answers();
      this.series = series;
    }
  }

  private final Catalog catalog;
  private final Map<String, OpenRequest> open = new LinkedHashMap<>();

  /** Counts the lists of this connection, so that each has its own SecurityResponseID(322). */
  private int lists;

  private long checkedAtNanos = System.nanoTime();

  SecurityListService(Catalog catalog) {
    this.catalog = catalog;
  }

  void handle(DataRequest request) {
    String id = request.id;
    request.checkId(open.containsKey(id));
    request.checkLimit(open.size() + 1, MAX_REQUESTS, "security lists at a time");
    String scope = request.kind == Kind.UNSUBSCRIBE ? "" : scope(request.message, request.values);
    Refusal refusal = request.values.fault();
    if (refusal != null) {
      // A SecurityList has no field for the cause.
      int sequence = request.message.number(Tag.MSG_SEQ_NUM);
      request
          .answers()
          .send(
              "j",
              out ->
                  out.number(Tag.REF_SEQ_NUM, sequence)
                      .text(Tag.REF_MSG_TYPE, "x")
                      .text(Tag.BUSINESS_REJECT_REF_ID, id)
                      .number(Tag.BUSINESS_REJECT_REASON, 0)
                      .text(Tag.TEXT, refusal.text()));
    } else if (request.kind == Kind.UNSUBSCRIBE) {
      open.remove(id);
    } else {
      open.put(id, new OpenRequest(request, scope, listed(scope), ++lists));
      poll();
    }
  }

  /** Sends what fits, and looks for changes once a second. */
  void poll() {
    if (open.isEmpty()) {
      return;
    }
    boolean check = System.nanoTime() - checkedAtNanos >= CHECK_NANOS;
    checkedAtNanos = check ? System.nanoTime() : checkedAtNanos;
    for (OpenRequest request : open.values()) {
      if (check && !request.sending) {
        restartIfChanged(request);
      }
      while (request.sending && !request.answers.isBacklogged()) {
        sendFragment(request);
      }
    }
    open.values().removeIf(request -> !request.sending && !request.updates);
  }

  private void restartIfChanged(OpenRequest request) {
    List<String> series = listed(request.scope);
    if (!series.equals(request.series)) {
      request.series = series;
      request.sent = 0;
      request.version = ++lists;
      request.sending = true;
    }
  }

  /** A series or a root; empty for all. */
  private static String scope(FixFields message, ValueReader values) {
    String type = message.required(Tag.SECURITY_LIST_REQUEST_TYPE);
    InstrumentReader instruments = new InstrumentReader(values);
    if (!type.equals("0")) {
      // Every series is an option.
      boolean options = message.is(Tag.SECURITY_TYPE, "OPT") && !message.has(Tag.CFI_CODE);
      return type.equals("4") || (type.equals("1") && options)
          ? ""
          : values.bad(
              Tag.SECURITY_LIST_REQUEST_TYPE,
              type,
              "0 for a class or a series, 1 with 167=OPT alone, or 4 for all",
              "");
    }
    String scope =
        InstrumentReader.isNamed(message)
            ? instruments.seriesOrRoot(message).symbol()
            : instruments.root(message);
    return scope.isEmpty() ? values.bad(Tag.SYMBOL, scope, "a root or an OCC symbol", "") : scope;
  }

  private List<String> listed(String scope) {
    if (scope.isEmpty()) {
      return catalog.roots().stream().flatMap(root -> catalog.series(root).stream()).toList();
    }
    return catalog.settingsOfSeries(scope) != null ? List.of(scope) : catalog.series(scope);
  }

  private static void sendFragment(OpenRequest request) {
    int total = request.series.size();
    int end = Math.min(total, request.sent + FRAGMENT_SERIES);
    List<String> fragment = request.series.subList(request.sent, end);
    String responseId = Integer.toString(request.version);
    request.sent = end;
    request.sending = end < total;
    request.answers.send(
        "y",
        out -> {
          out.text(Tag.SECURITY_REQ_ID, request.id)
              .text(Tag.SECURITY_RESPONSE_ID, responseId)
              .number(Tag.SECURITY_REQUEST_RESULT, total == 0 ? NONE_FOUND : VALID)
              .number(Tag.TOT_NO_RELATED_SYM, total)
              .code(Tag.LAST_FRAGMENT, end == total ? 'Y' : 'N');
          if (total > 0) {
            out.number(Tag.NO_RELATED_SYM, fragment.size());
            fragment.forEach(symbol -> write(symbol, out));
          }
        });
  }

  private static void write(String symbol, MessageEncoder out) {
    OccSymbol series = OccSymbol.parse(symbol);
    out.text(Tag.SYMBOL, symbol).text(Tag.SECURITY_ID, symbol).code(Tag.SECURITY_ID_SOURCE, '8');
    out.text(Tag.SECURITY_TYPE, "OPT")
        .date(Tag.MATURITY_DATE, series.expiry())
        .code(Tag.PUT_OR_CALL, series.right() == Right.CALL ? '1' : '0')
        .price(Tag.STRIKE_PRICE, series.strike());
  }
}
