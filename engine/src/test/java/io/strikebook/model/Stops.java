package io.strikebook.model;

import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.reaches;

import io.strikebook.model.ModelOrder.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** S1 and S2, for one series. */
final class Stops {
  private final Series series;
  private final List<Long> tradePrices = new ArrayList<>();

  Stops(Series series) {
    this.series = series;
  }

  void sawTrade(long price) {
    tradePrices.add(price);
  }

  /** Elects and enters stops until none is left, and says whether there were any. */
  boolean electAll() {
    series.followMarket();
    List<ModelOrder> elected =
        series.in(Place.AWAITING_ELECTION).stream().filter(this::isDue).toList();
    tradePrices.clear();
    if (elected.isEmpty()) {
      return false;
    }
    Map<Long, Market> references = new HashMap<>();
    for (ModelOrder order : elected) {
      series.exchange.say("elect", order.id);
      order.elected = true;
      order.place = Place.ARRIVING;
      long group = series.rules.year >= 2023 ? 0 : order.stop();
      series.enterLater(order, references.computeIfAbsent(group, key -> series.nbbo()));
    }
    electAll();
    return true;
  }

  boolean isAnyDue() {
    return series.in(Place.AWAITING_ELECTION).stream().anyMatch(this::isDue);
  }

  private boolean isDue(ModelOrder order) {
    return series.isOpenTo(order)
        && !(order.isMarket() && series.rules.isLimitState())
        && Stream.concat(tradePrices.stream(), Stream.of(series.nbbo().on(order.side)))
            .anyMatch(price -> price != NONE && reaches(order.side, price, order.stop()));
  }
}
