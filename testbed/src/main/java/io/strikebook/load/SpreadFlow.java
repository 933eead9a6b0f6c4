package io.strikebook.load;

import io.strikebook.exit.CommandException;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * IOC orders for one unit of a two-legged spread, priced to leg. There is a leg for every two
 * strategies, so each leg is shared by four.
 */
final class SpreadFlow implements RequestFlow {
  /** Enough that no run of a day's length takes a leg's best price away. */
  private static final int BLOCKS = 8;

  private record Strategy(String root, String bought, String sold) {}

  private final List<String> legs = new ArrayList<>();
  private final List<Strategy> strategies = new ArrayList<>();
  private final SplittableRandom random;

  /** The series' classes share the strategies evenly. */
  SpreadFlow(List<String> series, int count, long seed) {
    this.random = new SplittableRandom(seed);
    Map<String, List<String>> classes =
        series.stream()
            .collect(
                Collectors.groupingBy(
                    symbol -> OccSymbol.parse(symbol).root(), TreeMap::new, Collectors.toList()));
    int left = classes.size();
    for (Map.Entry<String, List<String>> each : classes.entrySet()) {
      addStrategies(each.getKey(), each.getValue(), (count - strategies.size()) / left--);
    }
  }

  private void addStrategies(String root, List<String> series, int count) {
    int needed = Math.max(5, (count + 1) / 2);
    if (series.size() < needed) {
      throw CommandException.badInput(
          "--strategies needs %d series in %s for %d strategies, but only %d are traded"
              .formatted(needed, root, count, series.size()));
    }
    legs.addAll(series.subList(0, needed));
    for (int i = 0; i < count; i++) {
      int bought = i % needed;
      int sold = (bought + 1 + i / needed) % needed;
      strategies.add(new Strategy(root, series.get(bought), series.get(sold)));
    }
  }

  /** Enters the simple orders against which the spreads leg. */
  void prepare(LoadMembers traders) throws InterruptedException {
    traders.enter(
        2 * BLOCKS * legs.size(),
        (request, i) -> {
          Side side = i % 2 == 0 ? Side.BUY : Side.SELL;
          request.order(side, 999_999, legs.get(i / 2 % legs.size()), FlowPrices.resting(side, 0));
        });
  }

  @Override
  public void write(RequestBuffer request) {
    Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
    long net = FlowPrices.resting(side.opposite(), 0) - FlowPrices.resting(side, 0);
    Strategy strategy = strategies.get(random.nextInt(strategies.size()));
    request
        .spread(side, strategy.root(), strategy.bought(), strategy.sold(), net)
        .immediateOrCancel();
  }
}
