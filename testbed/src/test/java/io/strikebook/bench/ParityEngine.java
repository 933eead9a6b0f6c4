package io.strikebook.bench;

import com.paritytrading.parity.match.OrderBook;
import com.paritytrading.parity.match.OrderBookListener;
import com.paritytrading.parity.match.Side;
import java.util.List;

/** Parity's order book. */
final class ParityEngine extends BenchmarkedEngine implements OrderBookListener {
  private final OrderBook book = new OrderBook(this);

  @Override
  Runnable prepare(List<BenchmarkFlow.Action> actions) {
    BenchmarkFlow.Action[] inputs =
        actions.stream()
            .map(
                each ->
                    new BenchmarkFlow.Action(each.id(), each.side(), each.price(), each.quantity()))
            .toArray(BenchmarkFlow.Action[]::new);
    return () -> {
      for (BenchmarkFlow.Action action : inputs) {
        if (action.isCancel()) {
          book.cancel(action.id(), 0);
        } else {
          book.enter(
              action.id(),
              action.side().sign() > 0 ? Side.BUY : Side.SELL,
              action.price(),
              action.quantity());
        }
      }
    };
  }

  @Override
  public void match(
      long resting, long incoming, Side side, long price, long quantity, long remaining) {
    traded(resting, incoming, price, quantity);
  }

  @Override
  public void add(long id, Side side, long price, long size) {}

  @Override
  public void cancel(long id, long cancelled, long remaining) {}
}
