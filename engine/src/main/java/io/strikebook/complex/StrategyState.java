package io.strikebook.complex;

import io.strikebook.book.Book;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.order.Strategy;

/** The parts of a strategy that all its rules work on. */
final class StrategyState {
  final Strategy strategy;
  final Book book = new Book();
  final TaskQueue<StrategyTask> tasks = new TaskQueue<>();
  final BookRecorder recorder;
  final DrillThroughTracker drills;
  final StrategyHold hold;

  StrategyState(Strategy strategy, Effects effects) {
    this.strategy = strategy;
    recorder = new BookRecorder(book, effects, strategy.legs());
    drills = new DrillThroughTracker(book, effects);
    hold = new StrategyHold(strategy, book, tasks, effects);
  }
}
