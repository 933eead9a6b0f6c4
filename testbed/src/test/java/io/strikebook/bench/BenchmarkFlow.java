package io.strikebook.bench;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded stream of limit orders and cancels, the same for every engine. Each cancel names a live
 * order.
 *
 * @param prelude builds the book, and is not timed
 * @param timed what is measured
 */
record BenchmarkFlow(List<BenchmarkFlow.Action> prelude, List<BenchmarkFlow.Action> timed) {
  /** A limit order, or with no quantity the cancel of an earlier one. */
  record Action(long id, Side side, long price, long quantity) {
    boolean isCancel() {
      return quantity == 0;
    }
  }

  /** The kinds of flow. */
  enum Kind {
    /**
     * 1,000 orders within ten ticks of the touch; nearly every order is cancelled, and 3% cross.
     */
    CANCEL_HEAVY,
    /** 100,000 orders over 1,000 levels a side; orders and cancels fall anywhere, and 3% cross. */
    DEEP,
    /** 10,000 orders; the price falls a tick every 50 messages, through bids that sells sweep. */
    CRASH
  }

  /** Which orders stay live depends on the allocation, so the flow is made for given settings. */
  static BenchmarkFlow generate(Kind kind, int messages, ClassSettings settings) {
    Generator generator = new Generator(kind, settings);
    return new BenchmarkFlow(generator.prelude(), generator.timed(messages));
  }

  private static final class Generator {
    private final Kind kind;
    private final int orders;
    private final int levels;
    private final SplittableRandom random = new SplittableRandom(1);
    private final SeriesEngine book;
    private final List<Action> placed = new ArrayList<>();
    private long middle = 1_000 * Price.DOLLAR;
    private long ids;

    Generator(Kind kind, ClassSettings settings) {
      this.book = new SeriesEngine(settings);
      this.kind = kind;
      this.orders = kind == Kind.DEEP ? 100_000 : kind == Kind.CRASH ? 10_000 : 1_000;
      this.levels = kind == Kind.DEEP ? 1_000 : kind == Kind.CRASH ? 200 : 10;
    }

    List<Action> prelude() {
      return Stream.generate(() -> run(passive())).limit(orders).toList();
    }

    List<Action> timed(int messages) {
      return IntStream.range(0, messages).mapToObj(index -> run(next(index))).toList();
    }

    private Action next(int index) {
      if (kind == Kind.CRASH && index % 50 == 0) {
        middle -= Price.CENT;
      }
      if (random.nextInt(100) < (kind == Kind.CRASH ? 10 : 3)) {
        Side side = kind == Kind.CRASH ? Side.SELL : anySide();
        long ticks = kind == Kind.CRASH ? 5 : 2;
        return order(
            side, middle + side.sign() * ticks * Price.CENT, kind == Kind.CRASH ? 400 : 100);
      }
      while (placed.size() > random.nextInt(orders - 50, orders + 50)) {
        Collections.swap(placed, random.nextInt(placed.size()), placed.size() - 1);
        Action order = placed.remove(placed.size() - 1);
        if (book.isLive(order.id())) {
          return new Action(order.id(), order.side(), order.price(), 0);
        }
      }
      return passive();
    }

    private Action passive() {
      Side side = anySide();
      return order(side, middle - side.sign() * (1L + random.nextInt(levels)) * Price.CENT, 100);
    }

    private Action order(Side side, long price, int largest) {
      Action order = new Action(++ids, side, price, 1 + random.nextInt(largest));
      placed.add(order);
      return order;
    }

    private Side anySide() {
      return random.nextBoolean() ? Side.BUY : Side.SELL;
    }

    private Action run(Action action) {
      book.prepare(List.of(action)).run();
      return action;
    }
  }
}
