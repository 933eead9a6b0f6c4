package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.SessionMessage;
import io.strikebook.session.TradingSession;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import io.strikebook.settings.Provision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rules W1, W2 and W4: an order that enters a wide market starts its drill-through near its own
 * side, and so does not take the far side at once.
 */
final class WideMarket {
  /** A benchmark price, the market that it was found in, and what gave it. */
  record Benchmark(long price, Nbbo nbbo, String source) {
    String explain() {
      return "W2: in the wide market "
          + Price.format(nbbo.bid())
          + " x "
          + Price.format(nbbo.offer())
          + ", "
          + source
          + " gives the drill-through price "
          + Price.format(price);
    }
  }

  /** The last three minutes begin with rule S3, and this leaves their last 30 seconds. */
  private static final long CLOSING_PROTECTED_MILLIS = 150_000;

  private static final SeriesFact.LastSale NO_SALE = new SeriesFact.LastSale(NONE, 0);

  private final Book book;
  private final Effects effects;
  private SeriesFact.LastSale sale = NO_SALE;
  private SeriesFact.@Nullable ClosingBegan closing;

  WideMarket(Book book, Effects effects) {
    this.book = book;
    this.effects = effects;
  }

  /** The order's first drill-through price in this market; none if rule D1 gives it. */
  @Nullable Benchmark benchmark(BookOrder order, Nbbo nbbo) {
    ClassSettings settings = book.settings();
    if (!settings.has(Provision.WIDE_MARKET_PROTECTION)
        || settings.wideThreshold().isOff()
        || order.terms().timeInForce().isImmediate()
        || isLastThirtySeconds()) {
      return null;
    }
    Side side = order.side();
    long bid = Math.max(0, nbbo.bid());
    long threshold = settings.wideThreshold().at(bid);
    if (nbbo.offer() == NONE) {
      return side == Side.SELL && bid > 0
          ? new Benchmark(onGrid(side, bid + threshold), nbbo, "the NBB plus the threshold")
          : null;
    }
    if (nbbo.offer() - bid < threshold) {
      return null;
    }
    long near = side == Side.BUY ? bid : nbbo.offer();
    long adjusted = near + side.sign() * settings.wideAdjustment().at(bid);
    long midpoint = (bid + nbbo.offer() + (side == Side.BUY ? 0 : 1)) / 2;
    long last = lastSale() != NONE && side.reaches(lastSale(), near) ? lastSale() : NONE;
    long price = side.tightest(side.tightest(adjusted, midpoint), last);
    return new Benchmark(
        onGrid(side, price),
        nbbo,
        price == last
            ? "the last trade"
            : price == midpoint ? "the midpoint" : "its own side of the NBBO, adjusted,");
  }

  /** Notes a trade on another exchange. The book knows its own. */
  void seeAwaySale(long price) {
    if (book.settings().has(Provision.WIDE_MARKET_PROTECTION) && price != lastSale()) {
      record(new SeriesFact.LastSale(price, book.trades()));
    }
  }

  /** Follows the class's word: a new day has no last sale, and rule S3 starts the last minutes. */
  void follow(SessionMessage.Directive directive, boolean endsDay) {
    if (endsDay && lastSale() != NONE) {
      record(new SeriesFact.LastSale(NONE, book.trades()));
    }
    if (directive.status().day().closing()
        && !book.status().day().closing()
        && book.settings().has(Provision.WIDE_MARKET_PROTECTION)) {
      record(new SeriesFact.ClosingBegan(effects.nowMillis()));
    }
  }

  void apply(SeriesFact fact) {
    if (fact instanceof SeriesFact.LastSale last) {
      sale = last;
    } else {
      closing = (SeriesFact.ClosingBegan) fact;
    }
  }

  void snapshot(List<Fact> facts) {
    if (!sale.equals(NO_SALE)) {
      facts.add(sale);
    }
    if (closing != null) {
      facts.add(closing);
    }
  }

  private long lastSale() {
    return book.trades() > sale.trades() ? book.lastPrice() : sale.price();
  }

  private boolean isLastThirtySeconds() {
    return closing != null
        && book.status().day().closing()
        && book.status().day().session() == TradingSession.REGULAR
        && effects.nowMillis() >= closing.timeMillis() + CLOSING_PROTECTED_MILLIS;
  }

  private long onGrid(Side side, long price) {
    Grid grid = book.settings().tick();
    return Math.max(grid.lowTick(), Math.min(grid.extreme(Side.BUY), grid.within(side, price)));
  }

  private void record(SeriesFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
