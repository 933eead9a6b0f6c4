package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.CENT;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;

import io.strikebook.model.Exchange.Session;
import java.util.Optional;

/** Section P, for one series. */
final class ModelEntryChecks {
  private final Series series;
  private boolean openedToday;
  private Market lastToday = Market.EMPTY;
  private Market previousClose = Market.EMPTY;

  ModelEntryChecks(Series series) {
    this.series = series;
  }

  void rememberNbbo() {
    lastToday = series.nbbo().or(lastToday);
    openedToday |= series.open && series.exchange.session == Session.REGULAR;
  }

  void endDay() {
    Market nbbo = series.nbbo();
    previousClose = nbbo.isTwoSided() ? new Market(nbbo.midpoint(), nbbo.midpoint()) : Market.EMPTY;
    lastToday = Market.EMPTY;
    openedToday = false;
  }

  Optional<String> onReceipt(ModelOrder order) {
    if (order.awaitsElection()) {
      return Optional.empty();
    }
    if (!order.isMarket()) {
      return isFatFinger(order) ? Optional.of("fat-finger") : Optional.empty();
    }
    return order.is("close") || !series.isOpenTo(order)
        ? Optional.empty()
        : onMarketOrder(order, series.nbbo(), !order.elected || series.rules.year < 2023);
  }

  /** P1. */
  private boolean isFatFinger(ModelOrder order) {
    Market nbbo = openedToday ? series.nbbo() : series.nbbo().or(lastToday).or(previousClose);
    long far = nbbo.on(-order.side);
    long buffer = series.rules.fatFinger(order.limit, !openedToday);
    boolean exempt = order.is("close") && series.rules.year >= 2022;
    return !exempt && far != NONE && buffer != NONE && order.side * (order.limit - far) > buffer;
  }

  /** P6, and P2 to P4. P2 may give the order a limit. */
  Optional<String> onMarketOrder(ModelOrder order, Market nbbo, boolean checkWidth) {
    if (!order.isMarket()) {
      return Optional.empty();
    }
    if (series.rules.isLimitState()) {
      return Optional.of("limit-state");
    }
    if (order.side == SELL && nbbo.bid() == NONE) {
      if (nbbo.offer() != NONE && nbbo.offer() <= 50 * CENT) {
        order.limit = series.rules.oneTick();
        return Optional.empty();
      }
      return series.drillToJoin(order) == null ? Optional.of("no-bid") : Optional.empty();
    }
    if (nbbo.offer() == NONE) {
      return order.side == BUY ? Optional.of("no-offer") : Optional.empty();
    }
    Market whole = nbbo.or(new Market(0, NONE));
    long widest = series.rules.marketWidth(whole.midpoint());
    return checkWidth && widest != NONE && whole.width() > widest
        ? Optional.of("market-width")
        : Optional.empty();
  }
}
