package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.HIGHEST;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.parse;

import io.strikebook.model.Listings.Instrument;
import io.strikebook.model.ModelOrder.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The members' statements, each checked in B1's order and then handed to its book. */
record ModelOrderEntry(Exchange exchange, Listings listings) {
  void order(ModelStatement s) {
    Instrument instrument = listings.instrument(s.word(4));
    ModelOrder order =
        new ModelOrder(s.word(1), s.side(2), s.number(3), s.price(5), instrument.direction(), s);
    if (instrument.book().isEmpty()) {
      reject(instrument.refusal(), order.id);
      return;
    }
    ModelBook book = instrument.book().get();
    book.malformation(order)
        .or(() -> when(isLive(order.id), "duplicate"))
        .or(() -> exchange.risk.refusal(order.member(), book))
        .or(() -> when(order.isImmediate() && !book.isOpenTo(order), "not-open"))
        .or(() -> limitState(book, order))
        .or(() -> book.protections(order))
        .ifPresentOrElse(reason -> reject(reason, order.id), () -> book.accept(order));
  }

  /** B8. */
  void quote(ModelStatement s) {
    Series series = listings.series(s.word(2));
    List<ModelOrder> sides = new ArrayList<>();
    for (int side : List.of(BUY, SELL)) {
      String[] parts = s.word(side == BUY ? 3 : 4).split("@", -1);
      if (parts.length == 2) {
        sides.add(new ModelOrder(s.word(1), side, Long.parseLong(parts[0]), parse(parts[1]), 1, s));
      }
    }
    List<String> faults =
        sides.stream().flatMap(side -> series.malformation(side).stream()).toList();
    boolean crossed = sides.size() == 2 && sides.get(0).limit >= sides.get(1).limit;
    when(series.delisted || crossed || faults.contains("invalid"), "invalid")
        .or(() -> faults.stream().findFirst())
        .or(() -> exchange.risk.refusal(s.word(1), series).filter(any -> !sides.isEmpty()))
        .or(() -> when(sides.stream().anyMatch(series::crossesTooFar), "fat-finger"))
        .ifPresentOrElse(reason -> reject(reason, s.word(1)), () -> series.quote(s.word(1), sides));
  }

  void cancel(ModelStatement s) {
    withLiveOrder(s.word(1), (book, order) -> book.cancel(order, "user"));
  }

  /** B7. Tells {@code replaced} of an order that was. */
  void replace(ModelStatement s, Consumer<String> replaced) {
    withLiveOrder(
        s.word(1),
        (book, order) -> {
          ModelOrder next = order.replacement(s.number(2), s.price(3));
          if (order.place == Place.RESPONDING) {
            reject("invalid", order.id);
          } else if (next.open <= 0) {
            book.cancel(order, "user");
          } else if (next.open < order.open && next.limit == order.limit) {
            order.open = next.open;
            replaced.accept(order.id);
          } else {
            book.malformation(next)
                .or(() -> limitState(book, next))
                .or(() -> book.protections(next))
                .ifPresentOrElse(
                    reason -> reject(reason, order.id),
                    () -> {
                      book.orders.remove(order);
                      replaced.accept(order.id);
                      book.accept(next);
                    });
          }
        });
  }

  private void withLiveOrder(String id, BiConsumer<ModelBook, ModelOrder> action) {
    Optional<ModelBook> book = exchange.bookOf(id);
    if (book.isEmpty()) {
      reject("unknown-order", id);
      return;
    }
    ModelOrder order = book.get().find(id).orElseThrow();
    if (order.place == Place.AUCTIONED) {
      reject("auction-running", id);
    } else {
      action.accept(book.get(), order);
    }
  }

  /** A1. */
  void respond(ModelStatement s) {
    for (ComplexBook book : exchange.strategies) {
      if (book.auction != null && book.auction.auctioned.id.equals(s.word(2))) {
        int direction = book.auction.auctioned.direction;
        int side = -book.auction.auctioned.side * direction;
        ModelOrder response =
            new ModelOrder(s.word(1), side, s.number(3), s.price(4), direction, s);
        book.malformation(response)
            .or(() -> when(isLive(response.id), "duplicate"))
            .or(() -> exchange.risk.refusal(response.member(), book))
            .ifPresentOrElse(
                reason -> reject(reason, response.id), () -> book.add(response, Place.RESPONDING));
        return;
      }
    }
    boolean malformed = s.number(3) < 1 || s.number(3) > 999_999 || Math.abs(s.price(4)) > HIGHEST;
    String otherwise =
        exchange
            .bookOf(s.word(2))
            .filter(ComplexBook.class::isInstance)
            .flatMap(book -> exchange.risk.refusal(s.option("firm", s.word(1)), book))
            .orElse("unknown-auction");
    reject(malformed ? "invalid" : isLive(s.word(1)) ? "duplicate" : otherwise, s.word(1));
  }

  /** A C-AIM or a QCC. */
  void pair(ModelStatement s) {
    Instrument instrument = listings.instrument(s.word(5));
    Optional<String> refusal = Optional.of(instrument.refusal());
    if (instrument.book().orElse(null) instanceof ComplexBook book) {
      long price = s.word(0).equals("aim") ? s.price(6) : 0;
      int direction = instrument.direction();
      ModelOrder first = new ModelOrder(s.word(1), s.side(3), s.number(4), price, direction, s);
      ModelOrder second = new ModelOrder(s.word(2), -s.side(3), s.number(4), price, direction, s);
      second.customer = false;
      refusal =
          s.word(0).equals("aim")
              ? aim(book, first, second)
              : qcc(new Qcc(book, instrument.legs(), first, second));
    }
    refusal.ifPresent(reason -> reject(reason, s.word(1), s.word(2)));
  }

  private Optional<String> aim(ComplexBook book, ModelOrder agency, ModelOrder initiator) {
    ModelStatement s = agency.instructions;
    long matchLimit = s.priceOption("auto-match");
    return when(s.has("last-priority") && !s.option("auto-match", "").isEmpty(), "invalid")
        .or(() -> book.malformation(agency))
        .or(() -> when(matchLimit != NONE && !book.isOnGrid(matchLimit), "tick"))
        .or(() -> pairRefusal(book, agency, initiator))
        .or(() -> ModelAuction.startAim(book, agency, initiator));
  }

  private Optional<String> qcc(Qcc qcc) {
    return when(qcc.isMalformed(), "invalid")
        .or(() -> qcc.book().malformation(qcc.first()))
        .or(() -> pairRefusal(qcc.book(), qcc.first(), qcc.second()))
        .or(qcc::cross);
  }

  private Optional<String> pairRefusal(ComplexBook book, ModelOrder first, ModelOrder second) {
    return when(isLive(first.id) || isLive(second.id) || first.id.equals(second.id), "duplicate")
        .or(() -> when(!book.open, "not-open"));
  }

  /** P6. */
  private static Optional<String> limitState(ModelBook book, ModelOrder order) {
    return when(
        book.rules.isLimitState() && order.isMarket() && !order.awaitsElection(), "limit-state");
  }

  private boolean isLive(String id) {
    return exchange.bookOf(id).isPresent();
  }

  private static Optional<String> when(boolean fault, String reason) {
    return fault ? Optional.of(reason) : Optional.empty();
  }

  private void reject(String reason, String... ids) {
    for (String id : ids) {
      exchange.say("reject", id, reason);
    }
  }
}
