package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import io.strikebook.order.Terms;
import io.strikebook.simulator.MemoryJournal;
import io.strikebook.simulator.Simulation;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sound journals from the simulator, and copies of them with one thing wrong. */
final class DamagedJournals {
  private static final int SEEDS = 12;

  static final List<Journal> SOUND =
      IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> Simulation.run(seed).journal()).toList();

  private DamagedJournals() {}

  /** Changes the first row of some machine of this kind that the edit changes. */
  static Journal toRow(Address.Kind kind, UnaryOperator<Step> edit) {
    for (Journal sound : SOUND) {
      MemoryJournal copy = new MemoryJournal();
      boolean done = false;
      for (Address machine : sound.machines()) {
        for (StoredRow stored : sound.read(machine, 1, Integer.MAX_VALUE)) {
          List<Step> steps = new ArrayList<>();
          for (Step step : stored.steps()) {
            Step edited = done || machine.kind() != kind ? step : edit.apply(step);
            done |= !edited.equals(step);
            steps.add(edited);
          }
          copy.append(machine, steps);
        }
      }
      if (done) {
        return copy;
      }
    }
    throw new AssertionError("no sound journal has such a row");
  }

  /** Puts other facts, or none, in the place of the first that passes the test. */
  static <T extends Fact> Journal toFact(
      Address.Kind kind, Class<T> type, Predicate<T> test, Function<T, List<Fact>> edit) {
    return toRow(kind, row -> with(row, "facts", editFirst(row.facts(), type, test, edit)));
  }

  /** Sound journals in which every order, as its book accepted it, has further instructions. */
  static List<Journal> withTerms(UnaryOperator<Terms.Builder> edit) {
    return SOUND.stream()
        .<Journal>map(
            sound -> {
              MemoryJournal copy = new MemoryJournal();
              for (Address machine : sound.machines()) {
                for (StoredRow stored : sound.read(machine, 1, Integer.MAX_VALUE)) {
                  copy.append(
                      machine,
                      stored.steps().stream()
                          .map(
                              step ->
                                  with(
                                      step,
                                      "facts",
                                      step.facts().stream()
                                          .map(
                                              fact ->
                                                  fact instanceof BookFact.Accepted order
                                                      ? with(
                                                          order,
                                                          "terms",
                                                          edit.apply(order.terms().toBuilder())
                                                              .build())
                                                      : fact)
                                          .toList()))
                          .toList());
                }
              }
              return copy;
            })
        .toList();
  }

  /** Puts other messages in the place of the first of a type. */
  static <T extends Message> Journal toMessage(
      Address.Kind kind, Class<T> type, Function<T, List<Message>> edit) {
    return toRow(
        kind,
        row ->
            with(
                row,
                "sent",
                row.sent().stream()
                    .map(
                        sent ->
                            with(
                                sent,
                                "messages",
                                editFirst(sent.messages(), type, any -> true, edit)))
                    .toList()));
  }

  /** A copy of a record with another value in one component. */
  static <T extends Record> T with(T record, String component, Object value) {
    RecordComponent[] components = record.getClass().getRecordComponents();
    Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Object[] values = new Object[components.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] =
            components[i].getName().equals(component)
                ? value
                : components[i].getAccessor().invoke(record);
      }
      @SuppressWarnings("unchecked")
      T copy = (T) record.getClass().getDeclaredConstructor(types).newInstance(values);
      return copy;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static <E, T extends E> List<E> editFirst(
      List<E> all, Class<T> type, Predicate<T> test, Function<T, List<E>> edit) {
    List<E> edited = new ArrayList<>(all);
    for (int i = 0; i < all.size(); i++) {
      if (type.isInstance(all.get(i)) && test.test(type.cast(all.get(i)))) {
        edited.addAll(i, edit.apply(type.cast(edited.remove(i))));
        break;
      }
    }
    return edited;
  }
}
