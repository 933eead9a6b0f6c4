package io.strikebook.book;

import io.strikebook.order.OrderRef;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a series or strategy has left to do of the running input. The rules work in small tasks so
 * that an input can stop halfway, be stored, and go on when another machine has answered.
 */
public final class TaskQueue<T> {
  private final Deque<T> tasks = new ArrayDeque<>(2);

  /** Has these tasks done next, in this order. */
  public void doNext(List<? extends T> next) {
    for (int i = next.size() - 1; i >= 0; i--) {
      tasks.addFirst(next.get(i));
    }
  }

  /** Has this task done next. */
  public void doNext(T next) {
    tasks.addFirst(next);
  }

  /** Has one task done next for each of these orders, in their order. */
  public void doNext(List<BookOrder> orders, Function<OrderRef, T> task) {
    doNext(orders.stream().map(order -> task.apply(order.ref)).toList());
  }

  public boolean isEmpty() {
    return tasks.isEmpty();
  }

  public @Nullable T poll() {
    return tasks.poll();
  }

  /** Takes out all that is left, for it to be stored. */
  public List<T> drain() {
    List<T> left = List.copyOf(tasks);
    tasks.clear();
    return left;
  }
}
