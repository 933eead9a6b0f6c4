package io.strikebook.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.commit.CommitLog;
import io.strikebook.commit.Cut;
import io.strikebook.commit.HostedMachine;
import io.strikebook.link.Relay.Word;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

/** The commit log, with machines that pass words on. */
class CommitLogTest {
  private static final Address CLIENT = Address.client("c");
  private static final Address NEAR = Address.series("near");
  private static final Address FAR = Address.series("far");

  private final CommitLog log = new CommitLog();
  private final Map<Address, HostedMachine> machines = new HashMap<>();
  private final Queue<Address> scheduled = new ArrayDeque<>();
  private long now = 1_000;

  @Test
  void neighboursShareOneCutAndOnlyWhatLeavesTheNodeIsInIt() {
    HostedMachine first = start(Address.member("first"), NEAR);
    HostedMachine near = start(NEAR, FAR);
    say(first, "a");
    say(first, "b");

    Cut cut = log.cut(now, true);

    assertThat(cut.entries())
        .extracting(
            Cut.Entry::machine,
            Cut.Entry::number,
            entry -> entry.row().steps().size(),
            Cut.Entry::awake)
        .containsExactly(Tuple.tuple(first, 1L, 2, false), Tuple.tuple(near, 1L, 2, true));
    assertThat(cut.frames()).extracting(Frame::to).containsExactly(FAR, FAR);
    assertThat(cut.replies()).extracting(Cut.Reply::client).containsExactly(CLIENT, CLIENT);
  }

  @Test
  void anAnswerWaitsForTheCutThatIsBeingWritten() {
    HostedMachine near = start(NEAR, null);
    say(near, "a");
    Cut writing = log.cut(now, true);
    near.entity().ask(CLIENT, new Relay.Count());
    run(near);

    assertThat(log.cut(now, true)).isNull();
    log.stored(writing);
    Cut next = log.cut(now, true);
    assertThat(next.needsWrite()).isFalse();
    assertThat(next.replies()).extracting(Cut.Reply::answer).containsExactly(new Relay.Counted(1));
  }

  @Test
  void aBusyNodeIsCutWhenItsOldestStepHasWaited() {
    say(start(NEAR, null), "a");

    assertThat(log.cut(now + CommitLog.CUT_MILLIS - 1, false)).isNull();
    assertThat(log.cut(now + CommitLog.CUT_MILLIS, false)).isNotNull();
  }

  @Test
  void machinesWaitForAWriteThatStalls() {
    HostedMachine near = start(NEAR, null);
    say(near, "a");
    Cut writing = log.cut(now, true);
    now += CommitLog.MAX_LEAD_MILLIS + 1;
    say(near, "b");
    assertThat(heard(near)).containsExactly("a");

    log.stored(writing);
    run(near);
    assertThat(heard(near)).containsExactly("a", "b");
  }

  @Test
  void machinesWaitForAFullLog() {
    HostedMachine near = start(NEAR, null);
    for (int i = 0; i < CommitLog.MAX_UNSTORED / 2; i++) {
      say(near, "a");
    }

    // Each word is an input, a fact, a step and an answer.
    assertThat(heard(near)).hasSize(CommitLog.MAX_UNSTORED / 4);
  }

  @Test
  void aMachineThatThrowsEndsOnlyWhenItsEarlierStepsAreStored() {
    HostedMachine near = start(NEAR, null);
    say(near, "a");
    near.askForSnapshot();
    assertThatThrownBy(() -> say(near, "poison")).isInstanceOf(InputFailedException.class);
    List<String> events = new ArrayList<>();
    log.stop(near, now, () -> events.add("ended"));

    Cut cut = log.cut(now, true);
    assertThat(events).isEmpty();
    assertThat(cut.entries().get(0).snapshot()).isNull();
    assertThat(cut.entries().get(0).row().steps())
        .flatExtracting(Step::facts)
        .containsExactly(new Relay.Heard("a"));
    log.stored(cut);
    assertThat(events).containsExactly("ended");
  }

  @Test
  void aMachineNeedsNoWakingOnceItHasBeenIdleForAWhile() {
    HostedMachine near = start(NEAR, FAR);
    say(near, "a");
    log.stored(log.cut(now, true));
    log.deliver(new Frame(FAR, NEAR, 1, List.of(), 1), now);

    now += HostedMachine.IDLE_MILLIS;
    run(near);

    assertThat(log.cut(now, true).idle()).containsExactly(new Cut.Idle(NEAR, 1));
  }

  private HostedMachine start(Address address, Address next) {
    Entity entity = new Entity(address, effects -> new Relay(effects, next), StepObserver.NOBODY);
    HostedMachine machine =
        new HostedMachine(address, entity, 0, now, () -> scheduled.add(address));
    machines.put(address, machine);
    log.start(machine, now);
    return machine;
  }

  private void say(HostedMachine machine, String word) {
    machine.entity().submit(CLIENT, new Word(word));
    run(machine);
  }

  private void run(HostedMachine machine) {
    machine.scheduleIfDue(now);
    while (!scheduled.isEmpty()) {
      log.run(machines.get(scheduled.remove()), now);
    }
  }

  private static List<String> heard(HostedMachine machine) {
    return ((Relay) machine.entity().machine()).heard;
  }
}
