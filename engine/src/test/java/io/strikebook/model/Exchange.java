package io.strikebook.model;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What all books share: the clock, the session, the counter that gives priority, the answers. */
final class Exchange {
  /** The running session. */
  enum Session {
    CLOSED,
    GLOBAL,
    REGULAR
  }

  final List<Series> series = new ArrayList<>();
  final List<ComplexBook> strategies = new ArrayList<>();
  final List<String> answers = new ArrayList<>();
  final ModelRisk risk = new ModelRisk(this);
  long nowMillis;
  LocalDate today = LocalDate.of(2027, 1, 4);
  Session session = Session.REGULAR;
  boolean closing;
  long closingMillis;

  /** Set once an answer has depended on an order between books that the rules leave open. */
  boolean undetermined;

  /** Whether books act one after another here, so that a trip could come between two of them. */
  boolean inStages;

  private long counter;

  long next() {
    return ++counter;
  }

  void say(Object... words) {
    answers.add(nowMillis + " " + Stream.of(words).map(String::valueOf).collect(joining(" ")));
  }

  Stream<ModelBook> books() {
    return Stream.concat(series.stream(), strategies.stream());
  }

  List<ComplexBook> strategiesOn(Series leg) {
    return strategies.stream().filter(book -> book.ratios.containsKey(leg)).toList();
  }

  Optional<ModelBook> bookOf(String id) {
    return books().filter(book -> book.find(id).isPresent()).findFirst();
  }

  /** O1: only quotes and orders marked for all sessions take part in the global one. */
  boolean admits(ModelOrder order) {
    return session == Session.REGULAR || order.quote || order.instructions.has("sessions=all");
  }

  /**
   * All that follows an input or a step: openings (O2, C13), elections (S1) C7's list and trips
   * (R2).
   */
  void settle() {
    series.forEach(one -> new Opening(one).attempt());
    boolean busy = true;
    while (busy) {
      List<Series> electing = series.stream().filter(one -> one.stops.electAll()).toList();
      noteRace(electing, book -> book.auction != null);
      busy = false;
      for (ComplexBook book : strategies) {
        busy |= book.tryToOpen() || book.settle();
      }
    }
    series.forEach(one -> one.checks.rememberNbbo());
    if (risk.trip()) {
      undetermined |= inStages;
      settle();
    }
  }

  /** Notes that these books act together, if a strategy that cares could see either go first. */
  void noteRace(List<? extends ModelBook> acting, Predicate<ComplexBook> cares) {
    for (ComplexBook book : strategies) {
      long seen = acting.stream().distinct().filter(book::dependsOn).count();
      undetermined |= seen > 1 && cares.test(book);
    }
  }
}
