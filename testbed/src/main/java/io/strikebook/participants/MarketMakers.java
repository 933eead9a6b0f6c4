package io.strikebook.participants;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.AuctionInvitation;
import io.strikebook.protocol.fix.Quote;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;

/** Two market makers, and the other exchanges, whose quote is a little wider than theirs. */
final class MarketMakers {
  private static final int SERIES_A_ROUND = 3;
  private static final int QUOTES_A_MESSAGE = 100;
  private static final int AWAY_TICKS = 1;

  final MemberConnection first;
  final MemberConnection second;
  private final ParticipantContext context;
  private final TradedClass market;
  private final FeedPoster feed;
  private int turn;

  MarketMakers(
      TradedClass market, FeedPoster feed, MemberConnection first, MemberConnection second) {
    this.context = market.context;
    this.market = market;
    this.feed = feed;
    this.first = first;
    this.second = second;
    first.responders.put(market.chain.root(), this::hear);
    second.responders.put(market.chain.root(), auction -> respond(second, auction));
  }

  /** Quotes the next few series in turn, and one of the busy ones. */
  void quoteRound() {
    Set<TradedSeries> round = new LinkedHashSet<>(List.of(market.anySeries()));
    for (int i = 0; i < SERIES_A_ROUND; i++) {
      turn = (turn + 1) % market.series.size();
      round.add(market.series.get(turn));
    }
    quote(round);
  }

  void quoteAll() {
    for (int from = 0; from < market.series.size(); from += QUOTES_A_MESSAGE) {
      quote(market.series.subList(from, Math.min(market.series.size(), from + QUOTES_A_MESSAGE)));
    }
  }

  void quote(Collection<TradedSeries> wanted) {
    List<TradedSeries> series = wanted.stream().filter(each -> !each.thin).toList();
    if (series.isEmpty()) {
      return;
    }
    series.forEach(
        each -> each.mark = BlackScholes.value(each.occ, market.chain.tradeDate(), market.stock));
    if (!feed.isBehind()) {
      feed.post(series.stream().map(MarketMakers::away).toList(), () -> {});
    }
    first.quote(series.stream().map(each -> twoSided(each, 0)).toList(), () -> {});
    second.quote(
        series.stream().map(each -> twoSided(each, context.random.nextInt(2))).toList(), () -> {});
  }

  Quote twoSided(TradedSeries series, int ticksBehind) {
    return Quote.in(series.symbol, MemberConnection.QUOTE_ID)
        .bid(series.behind(Side.BUY, ticksBehind), 10L * context.random.nextInt(1, 6))
        .offer(series.behind(Side.SELL, ticksBehind), 10L * context.random.nextInt(1, 6));
  }

  private static FeedRow away(TradedSeries series) {
    return FeedRow.away(
        series.symbol, series.behind(Side.BUY, AWAY_TICKS), series.behind(Side.SELL, AWAY_TICKS));
  }

  private void hear(AuctionInvitation auction) {
    if (!auction.isAim()) {
      context.count(RuleFamily.COA);
    }
    respond(first, auction);
  }

  private void respond(MemberConnection maker, AuctionInvitation auction) {
    if (context.oneIn(3)) {
      return;
    }
    Side side = auction.side().opposite();
    long price = market.net(side, auction.price(), context.random.nextInt(3));
    LongFunction<TrackedOrder> response =
        units ->
            TrackedOrder.of(side, units, market.chain.root(), auction.legs(), price)
                .as(Capacity.MARKET_MAKER)
                .with(order -> order.respondingTo(auction.id()));
    if (context.oneIn(20)) {
      // Rule A6: it answers twice in full. If the first fills at all, the second must not.
      TrackedOrder repeated = response.apply(auction.quantity());
      TrackedOrder whole = response.apply(auction.quantity()).showing(RuleFamily.RESPONSE);
      whole.onFilled = () -> repeated.noFillShows = RuleFamily.SURPLUS_RESPONSE;
      maker.enter(whole);
      maker.enter(repeated);
      return;
    }
    maker.enter(
        response
            .apply(context.random.nextLong(1, auction.quantity() + 1))
            .showing(RuleFamily.RESPONSE));
  }
}
