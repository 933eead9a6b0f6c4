package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.admission.Admission;
import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.member.MemberFact.QuoteAnswered;
import io.strikebook.member.MemberFact.QuotesSent;
import io.strikebook.member.MemberRequest.Quote;
import io.strikebook.member.Report.RefusedQuote;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Rule B8: a member's quotes. A message is answered once, when all its books have answered. */
final class MemberQuotes {
  /** A message whose books have not all answered. */
  private static final class PendingMessage {
    final QuotesSent sent;
    final List<QuoteAnswered> answers = new ArrayList<>();

    PendingMessage(QuotesSent sent) {
      this.sent = sent;
    }

    Quote quote(long request) {
      return sent.quotes().get((int) (request - sent.firstRequest()));
    }
  }

  private final MemberContext context;
  private final ListingDirectory directory;
  private final MemberLimits limits;
  private final RiskState risk;
  private final Map<String, OrderState> bids = new HashMap<>();
  private final Map<String, OrderState> offers = new HashMap<>();
  private final NavigableMap<Long, PendingMessage> pending = new TreeMap<>();
  private int unanswered;

  MemberQuotes(
      MemberContext context, ListingDirectory directory, MemberLimits limits, RiskState risk) {
    this.risk = risk;
    this.context = context;
    this.directory = directory;
    this.limits = limits;
  }

  int unanswered() {
    return unanswered;
  }

  /** Whether a quote rests in a series, or is on its way there. */
  boolean hasQuoteIn(String symbol) {
    return bids.containsKey(symbol)
        || offers.containsKey(symbol)
        || pending.values().stream()
            .flatMap(message -> message.sent.quotes().stream())
            .anyMatch(quote -> quote.product().symbol().equals(symbol));
  }

  OrderState side(String symbol, Side side) {
    return requireNonNull(sides(side).get(symbol), "a book speaks of a quote that is not live");
  }

  void quote(MemberRequest.MassQuote message) {
    int count = message.quotes().size();
    Refusal whole =
        count < 1 || count > MemberRequest.MAX_QUOTES
            ? ClientIds.invalid(
                "a message has 1 to " + MemberRequest.MAX_QUOTES + " quotes, not " + count)
            : ClientIds.malformed(message.id());
    whole = whole != null ? whole : limits.capacity(Capacity.MARKET_MAKER);
    if (whole != null) {
      refuse(message, whole);
      return;
    }
    List<Quote> admitted = new ArrayList<>(count);
    List<RefusedQuote> refused = new ArrayList<>();
    for (Quote written : message.quotes()) {
      Quote quote = withDefaults(written);
      Refusal refusal = Admission.quote(directory, quote.product().symbol(), request(quote, 0));
      refusal = refusal != null ? refusal : ClientIds.malformed(quote.id());
      refusal =
          refusal != null ? refusal : limits.size(Math.max(quote.bidSize(), quote.offerSize()));
      if (refusal == null && (quote.bid() != NONE || quote.offer() != NONE)) {
        refusal = risk.check(directory, quote.product());
      }
      if (refusal == null) {
        admitted.add(quote);
      } else {
        context.explain(refusal);
        refused.add(
            new RefusedQuote(
                ClientIds.clip(quote.id()),
                ClientIds.clip(quote.product()).symbol(),
                ClientIds.clip(refusal)));
      }
    }
    send(message.id(), Purpose.REPLACE, admitted, refused, message.booking());
  }

  private Quote withDefaults(Quote quote) {
    if (limits.selfTrade() == null) {
      return quote;
    }
    Terms own = quote.instructions();
    Terms instructions =
        own == null ? Quote.instructions(limits.selfTrade(), 0) : limits.withDefaults(own);
    return new Quote(
        quote.id(),
        quote.product(),
        quote.bid(),
        quote.bidSize(),
        quote.offer(),
        quote.offerSize(),
        instructions);
  }

  /** Cancels the quotes in the scopes, or all if there are none. */
  void cancel(MemberRequest.QuoteCancel cancel) {
    boolean all = cancel.scopes().isEmpty();
    send(
        ClientIds.clip(cancel.id()),
        all ? Purpose.MASS_CANCEL : Purpose.CANCEL,
        emptyQuotes(all ? List.of("") : cancel.scopes()),
        List.of(),
        cancel.booking());
  }

  /** Cancels the quotes in a scope for a trip, a kill switch or a disconnect, if there are any. */
  void withdraw(String id, String scope) {
    List<Quote> empty = emptyQuotes(List.of(scope));
    if (!empty.isEmpty()) {
      send(
          ClientIds.clip(id),
          scope.isEmpty() ? Purpose.MASS_CANCEL : Purpose.CANCEL,
          empty,
          List.of(),
          null);
    }
  }

  /** A quote with no side for each series in the scopes where one rests, or is on its way. */
  private List<Quote> emptyQuotes(List<String> scopes) {
    Set<String> symbols = new TreeSet<>(bids.keySet());
    symbols.addAll(offers.keySet());
    for (PendingMessage message : pending.values()) {
      if (message.sent.purpose() == Purpose.REPLACE) {
        message.sent.quotes().forEach(quote -> symbols.add(quote.product().symbol()));
      }
    }
    return symbols.stream()
        .map(Product::series)
        .filter(series -> scopes.stream().anyMatch(scope -> series.isWithin(directory, scope)))
        .map(series -> new Quote("", series, NONE, 0, NONE, 0))
        .toList();
  }

  void refuse(MemberRequest message, Refusal refusal) {
    context.explain(refusal);
    context.answer(
        new Report.Quoted(
            context.nextReport(),
            context.nowMillis(),
            ClientIds.clip(message.id()),
            message instanceof MemberRequest.QuoteCancel,
            0,
            List.of(),
            ClientIds.clip(refusal),
            false,
            message.booking()));
  }

  void answered(long request, @Nullable Refusal refusal) {
    PendingMessage message = pendingFor(request);
    context.explain(refusal);
    context.record(new QuoteAnswered(request, refusal));
    if (message.answers.size() == message.sent.quotes().size()) {
      context.answer(message.sent.firstRequest(), report(message));
    }
  }

  void apply(Fact fact) {
    if (fact instanceof Report.Execution report && report.order().isQuote()) {
      keep(report.order());
    } else if (fact instanceof QuoteAnswered answer) {
      apply(answer);
    } else if (fact instanceof QuotesSent sent) {
      pending.put(sent.firstRequest(), new PendingMessage(sent));
      unanswered += sent.quotes().size();
    } else if (fact instanceof MemberFact.QuotesRestored restored) {
      bids.clear();
      offers.clear();
      restored.sides().forEach(this::keep);
    }
  }

  void snapshot(List<Fact> facts) {
    for (PendingMessage message : pending.values()) {
      facts.add(message.sent);
      facts.addAll(message.answers);
    }
    List<OrderState> sides = new ArrayList<>(new TreeMap<>(bids).values());
    sides.addAll(new TreeMap<>(offers).values());
    facts.add(new MemberFact.QuotesRestored(List.copyOf(sides)));
  }

  private void send(
      String id,
      Purpose purpose,
      List<Quote> quotes,
      List<RefusedQuote> refused,
      @Nullable Booking booking) {
    QuotesSent sent =
        new QuotesSent(
            context.nextRequest(), id, purpose, List.copyOf(quotes), List.copyOf(refused), booking);
    if (quotes.isEmpty()) {
      context.answer(report(new PendingMessage(sent)));
      return;
    }
    context.record(sent);
    context.await(sent.firstRequest());
    long request = sent.firstRequest();
    for (Quote quote : quotes) {
      context.effects.send(quote.product().book(), request(quote, request++));
    }
  }

  private OrderRequest.Quote request(Quote quote, long request) {
    return new OrderRequest.Quote(
        context.member,
        request,
        quote.bid(),
        quote.bidSize(),
        quote.offer(),
        quote.offerSize(),
        quote.instructions());
  }

  private Report report(PendingMessage message) {
    List<RefusedQuote> refused = new ArrayList<>(message.sent.refused());
    int taken = 0;
    for (QuoteAnswered answer : message.answers) {
      Quote quote = message.quote(answer.request());
      if (answer.refusal() == null) {
        taken++;
      } else if (refused.size() < MemberRequest.MAX_QUOTES) {
        refused.add(new RefusedQuote(quote.id(), quote.product().symbol(), answer.refusal()));
      }
    }
    return new Report.Quoted(
        context.nextReport(),
        context.nowMillis(),
        message.sent.id(),
        message.sent.purpose() != Purpose.REPLACE,
        taken,
        List.copyOf(refused),
        null,
        message.sent.purpose().isMassCancel(),
        message.sent.booking());
  }

  private void apply(QuoteAnswered answer) {
    PendingMessage message = pendingFor(answer.request());
    message.answers.add(answer);
    unanswered--;
    if (message.answers.size() == message.sent.quotes().size()) {
      pending.remove(message.sent.firstRequest());
    }
    if (answer.refusal() == null) {
      Quote quote = message.quote(answer.request());
      set(quote, -2 * answer.request(), Side.BUY, message.sent.booking());
      set(quote, -2 * answer.request() - 1, Side.SELL, message.sent.booking());
    }
  }

  private void set(Quote quote, long number, Side side, @Nullable Booking booking) {
    OrderRequest.Quote asSent = request(quote, 0);
    if (asSent.price(side) == NONE) {
      sides(side).remove(quote.product().symbol());
    } else {
      keep(
          OrderState.of(
              number,
              quote.id(),
              quote.product(),
              asSent.terms(side),
              OrderState.Phase.LIVE,
              booking));
    }
  }

  private void keep(OrderState side) {
    if (side.phase().isFinished()) {
      sides(side.terms().side()).remove(side.product().symbol());
    } else {
      sides(side.terms().side()).put(side.product().symbol(), side);
    }
  }

  private PendingMessage pendingFor(long request) {
    return requireNonNull(pending.floorEntry(request)).getValue();
  }

  private Map<String, OrderState> sides(Side side) {
    return side == Side.BUY ? bids : offers;
  }
}
