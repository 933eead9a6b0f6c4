package io.strikebook.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.strikebook.link.Relay.Word;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EntityTest {
  private static final Address CLIENT = Address.client("c");
  private static final Address SENDER = Address.member("sender");
  private static final Address RECEIVER = Address.series("receiver");

  private final List<Frame> wire = new ArrayList<>();
  private final List<Answer> answers = new ArrayList<>();
  private final Stored sender = new Stored(SENDER, RECEIVER);
  private final Stored receiver = new Stored(RECEIVER, null);
  private long now = 1_000;

  /** An entity, and the journal that outlives it. */
  private final class Stored implements Transport {
    final List<Step> rows = new ArrayList<>();
    final Address self;
    final Address next;
    Entity entity;

    Stored(Address self, Address next) {
      this.self = self;
      this.next = next;
      rebuild();
    }

    void rebuild() {
      entity = new Entity(self, effects -> new Relay(effects, next), StepObserver.NOBODY);
      rows.forEach(entity::replay);
    }

    void store() {
      Step row = entity.run(now);
      if (row != null) {
        rows.add(row);
      }
    }

    void flush() {
      store();
      entity.transmit(this, now);
    }

    void compact() {
      store();
      Step snapshot = entity.snapshot();
      rows.clear();
      rows.add(snapshot);
    }

    List<String> heard() {
      return ((Relay) entity.machine()).heard;
    }

    @Override
    public void send(Frame frame) {
      wire.add(frame);
    }

    @Override
    public void tell(Address client, Answer answer) {
      answers.add(answer);
    }

    @Override
    public void publish(Notice notice) {
      throw new AssertionError(notice);
    }
  }

  private void say(String... words) {
    for (String word : words) {
      sender.entity.submit(CLIENT, new Word(word));
    }
    sender.flush();
  }

  private void deliver(Frame frame) {
    (frame.to().equals(SENDER) ? sender : receiver).entity.deliver(frame, now);
  }

  private void deliverAll() {
    wire.forEach(this::deliver);
    wire.clear();
  }

  private void settle() {
    for (int round = 0; round < 8; round++) {
      deliverAll();
      sender.flush();
      receiver.flush();
      now += 500;
    }
  }

  @Test
  void allThatHasGatheredGoesIntoOneRowAndNothingIsSaidBeforeTheTransmit() {
    sender.entity.submit(CLIENT, new Word("a"));
    sender.entity.submit(CLIENT, new Word("b"));
    sender.entity.ask(CLIENT, new Relay.Count());
    sender.store();

    assertThat(sender.rows).extracting(Step::inputs).containsExactly(2);
    assertThat(wire).isEmpty();
    assertThat(answers).isEmpty();

    sender.entity.transmit(sender, now);
    assertThat(wire)
        .containsExactly(new Frame(SENDER, RECEIVER, 1, List.of(new Word("a"), new Word("b")), 0));
    assertThat(answers).containsExactly(new Answer.Done(), new Answer.Done(), new Relay.Counted(2));
  }

  @Test
  void resendsRepeatsAndAcknowledgementsCostNoRow() {
    say("a");
    wire.clear();
    now = sender.entity.wakeAtMillis();
    sender.flush();
    wire.add(wire.get(0));
    settle();

    assertThat(receiver.heard()).containsExactly("a");
    assertThat(sender.rows).hasSize(1);
    assertThat(receiver.rows).hasSize(1);
    assertThat(sender.entity.isDormant()).isTrue();
    assertThat(receiver.entity.isDormant()).isTrue();
  }

  @Test
  void aMessageIsNotAcknowledgedUntilItsEffectsAreStored() {
    say("a");
    deliverAll();
    receiver.entity.transmit(receiver, now + 10_000);
    assertThat(wire).isEmpty();

    receiver.entity.run(now);
    receiver.rebuild();
    assertThat(sender.entity.isDormant()).isFalse();
    settle();
    assertThat(receiver.heard()).containsExactly("a");
  }

  @Test
  void aFrameThatOvertakesAnotherWaitsForIt() {
    say("a");
    say("b");
    Collections.reverse(wire);
    deliverAll();
    receiver.flush();
    assertThat(receiver.heard()).containsExactly("a", "b");
  }

  @Test
  void anAcknowledgementOfAMessageThatTheJournalLacksIsALoss() {
    say("a");
    settle();
    sender.rows.clear();
    sender.rebuild();

    assertThatThrownBy(() -> deliver(new Frame(RECEIVER, SENDER, 1, List.of(), 1)))
        .isInstanceOf(LostStepException.class)
        .hasMessageContaining("has taken message 1 from member|sender");
  }

  @Test
  void aSnapshotKeepsWhatIsUnacknowledgedAndWhatHasBeenTaken() {
    say("a");
    Frame old = wire.get(0);
    settle();
    say("b");
    wire.clear();
    for (Stored each : List.of(sender, receiver)) {
      each.compact();
      each.rebuild();
    }
    deliver(old);
    settle();

    assertThat(receiver.heard()).containsExactly("a", "b");
  }

  @Test
  void aPrunedLinkLeavesTheSnapshotAndItsRepeatsAreAcknowledgedButNotTaken() {
    say("a", "farewell");
    settle();
    receiver.entity.pruneLinks();
    assertThat(receiver.entity.snapshot().consumed()).isEmpty();
    receiver.compact();
    receiver.rebuild();

    // The sender has not stored the acknowledgement, so its next life sends both again.
    sender.rebuild();
    sender.flush();
    assertThat(sender.entity.needsWaking()).isTrue();
    settle();

    assertThat(receiver.heard()).containsExactly("a", "farewell");
    assertThat(sender.entity.needsWaking()).isFalse();
  }

  @Test
  void aDeferredInputHoldsBackItsOwnSenderOnly() {
    say("late", "after");
    settle();
    assertThat(receiver.heard()).isEmpty();
    assertThat(receiver.entity.isDormant()).isFalse();
    assertThat(receiver.entity.hasInputs()).isFalse();

    receiver.entity.submit(CLIENT, new Word("open"));
    receiver.flush();
    assertThat(receiver.heard()).containsExactly("open", "late", "after");
  }

  @Test
  void anInputThatThrowsIsRefusedAfterARebuildAndItsNeighboursAreHandled() {
    say("a", "poison", "b");
    deliverAll();
    InputFailedException failure =
        catchThrowableOfType(InputFailedException.class, receiver::store);
    assertThat(failure.input()).isEqualTo(new InputId(SENDER, 2, new Word("poison")));

    receiver.rebuild();
    receiver.entity.refuseOnRetry(failure.input());
    settle();
    assertThat(receiver.heard()).containsExactly("a", "refused poison", "b");
  }

  @Test
  void framesAreCappedInBytes() {
    for (int i = 0; i < 5; i++) {
      sender.entity.submit(CLIENT, new Word("w" + i, Frame.MAX_BYTES / 2));
    }
    sender.flush();

    assertThat(wire).extracting(frame -> frame.messages().size()).containsExactly(2, 2, 1);
  }

  @Test
  void rowsAndWaitingClientsAreBounded() {
    for (int i = 0; i <= Entity.MAX_WAITING_FROM_CLIENTS; i++) {
      receiver.entity.submit(CLIENT, new Word("w"));
    }
    while (receiver.entity.hasInputs()) {
      receiver.flush();
    }

    assertThat(receiver.heard()).hasSize(Entity.MAX_WAITING_FROM_CLIENTS);
    assertThat(answers).containsOnlyOnce(new Answer.Busy());
    assertThat(receiver.rows).extracting(Step::inputs).containsOnly(Entity.MAX_INPUTS_PER_STEP);
  }

  @Test
  void timeDoesNotRunBackwardsOnANodeWithASlowerClock() {
    say("a");
    sender.rebuild();
    now -= 500;
    say("b");

    assertThat(sender.rows).extracting(Step::timeMillis).containsExactly(1_000L, 1_000L);
  }

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyStoredMessageArrivesOnceAndInOrderThroughLossRepeatsAndCrashes(int seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 3_000; step++) {
      Stored either = random.nextBoolean() ? sender : receiver;
      int frame = wire.isEmpty() ? -1 : random.nextInt(wire.size());
      int choice = random.nextInt(100);
      now += random.nextInt(60);
      if (choice < 25) {
        sender.entity.submit(CLIENT, new Word("w" + step));
      } else if (choice < 55) {
        either.flush();
      } else if (choice < 57) {
        either.entity.run(now);
        either.rebuild();
      } else if (choice < 59) {
        either.store();
        either.rebuild();
      } else if (choice < 61) {
        either.compact();
      } else if (frame >= 0 && choice < 66) {
        wire.remove(frame);
      } else if (frame >= 0) {
        deliver(choice < 75 ? wire.get(frame) : wire.remove(frame));
      }
    }
    settle();

    assertThat(sender.heard()).hasSizeGreaterThan(300);
    assertThat(receiver.heard()).isEqualTo(sender.heard());
  }
}
