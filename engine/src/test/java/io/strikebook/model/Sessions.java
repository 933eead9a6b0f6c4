package io.strikebook.model;

import io.strikebook.model.Exchange.Session;
import io.strikebook.model.ModelOrder.Place;
import java.time.DayOfWeek;

/** O1, S3 and halts: what happens to every book at once. */
record Sessions(Exchange exchange) {
  void open(Session wanted) {
    if (exchange.session == Session.GLOBAL && wanted == Session.REGULAR) {
      close();
    }
    if (exchange.session == Session.CLOSED) {
      exchange.session = wanted;
    }
  }

  /** S3 and C13: the simple orders, all that they cause, and then the complex ones. */
  void closing() {
    exchange.closingMillis = exchange.closing ? exchange.closingMillis : exchange.nowMillis;
    exchange.closing = true;
    exchange.noteRace(
        exchange.series.stream().filter(one -> !one.in(Place.AWAITING_CLOSE).isEmpty()).toList(),
        book -> book.auction != null);
    exchange.series.forEach(ModelBook::releaseAtTheClose);
    exchange.settle();
    exchange.strategies.forEach(ModelBook::releaseAtTheClose);
  }

  void close() {
    for (ComplexBook book : exchange.strategies) {
      if (book.auction != null) {
        book.auction.end("close");
      }
    }
    exchange.series.forEach(one -> one.stops.electAll());
    if (exchange.session == Session.REGULAR) {
      endDay();
    }
    exchange.books().forEach(ModelBook::shut);
    exchange.session = Session.CLOSED;
  }

  private void endDay() {
    exchange.today =
        exchange.today.plusDays(exchange.today.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
    for (Series series : exchange.series) {
      series.checks.endDay();
      series.away = Market.EMPTY;
      series.wide.lastTrade = Money.NONE;
      series.delisted = series.expiry.isBefore(exchange.today);
    }
    exchange.books().forEach(ModelBook::expire);
    exchange.closing = false;
  }

  /** D8 and A3 (i), once something has been marked as halted. */
  void applyHalts() {
    exchange.series.stream()
        .filter(one -> one.halted || one.rules.isHalted())
        .forEach(ModelBook::shut);
    for (ComplexBook book : exchange.strategies) {
      if (!book.mayBeOpen()) {
        book.shut();
        if (book.auction != null) {
          book.auction.abandon("halt");
        }
      }
    }
  }
}
