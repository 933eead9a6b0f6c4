package io.strikebook.participants;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.Price;
import java.util.List;

/**
 * The stock: a random walk that is drawn back to where it began, so that the strategies stay near
 * the money for hours, with gaps, bands and the price test.
 */
final class StockWalk {
  /** Half of the quote's width. */
  static final long HALF_SPREAD = 2 * Price.CENT;

  private static final double STEP = 0.00015;
  private static final double PULL = 0.002;
  private static final double GAP = 0.012;
  private static final int BAND_PERCENT = 5;
  private static final long LOWEST = Price.DOLLAR;

  private final ParticipantContext context;
  private final TradedClass market;
  private final FeedPoster feed;
  private final String root;
  private double logReturn;
  private boolean priceTest;

  StockWalk(TradedClass market, FeedPoster feed) {
    this.context = market.context;
    this.market = market;
    this.feed = feed;
    this.root = market.chain.root();
  }

  void step() {
    logReturn += STEP * context.random.nextGaussian() - PULL * logReturn;
    publish();
  }

  /** Jumps, toward where it began. */
  void gap() {
    logReturn += logReturn > 0 ? -GAP : GAP;
    publish();
    centreBands();
  }

  void centreBands() {
    long width = wholeCents(market.stock * BAND_PERCENT / 100);
    feed.post(FeedRow.bands(root, market.stock - width, market.stock + width));
  }

  /** Puts the upper band below the market, which leaves no permitted price. */
  void narrowBands(Runnable then) {
    long high = wholeCents(market.stock * 99 / 100);
    feed.post(List.of(FeedRow.bands(root, wholeCents(high / 2), high)), then);
  }

  void switchPriceTest() {
    priceTest = !priceTest;
    feed.post(FeedRow.priceTest(root, priceTest));
  }

  /** Leaves no limit behind that would stop the next trader. */
  void relax() {
    centreBands();
    priceTest = false;
    feed.post(FeedRow.priceTest(root, false));
  }

  private static long wholeCents(long price) {
    return price / Price.CENT * Price.CENT;
  }

  private void publish() {
    double cents = market.chain.stock() * Math.exp(logReturn) / Price.CENT;
    market.stock = Math.max(LOWEST, Math.round(cents) * Price.CENT);
    feed.post(FeedRow.stock(root, market.stock - HALF_SPREAD, market.stock + HALF_SPREAD));
  }
}
