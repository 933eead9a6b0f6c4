package io.strikebook.commit;

import io.strikebook.link.Frame;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the log, which is stored in one transaction. It has every step since the cut before
 * it, so each cause is stored no later than its effects. The rest may leave the node once it is.
 *
 * @param entries one for each machine that has taken steps
 * @param idle machines that no longer need waking on another node
 * @param frames for machines that do not run on this node
 * @param stops what is to follow the end of machines whose last steps are here or earlier
 */
public record Cut(
    List<Entry> entries,
    List<Idle> idle,
    List<Frame> frames,
    List<Reply> replies,
    List<Notice> notices,
    List<Runnable> stops) {

  /**
   * One machine's row.
   *
   * @param awake whether it must be noted, with the row, as a machine to wake on another node
   * @param snapshot the machine's state after the row, if one was asked for
   */
  public record Entry(
      HostedMachine machine, long number, Row row, boolean awake, @Nullable Step snapshot) {}

  /** A machine that had nothing to wake for after the row with this number. */
  public record Idle(Address machine, long number) {}

  /** A machine's answer to a client. */
  public record Reply(Address machine, Address client, Answer answer) {}

  static Cut empty() {
    return new Cut(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** Whether it changes the journal. One that only has answers still waits for those before it. */
  public boolean needsWrite() {
    return !entries.isEmpty() || !idle.isEmpty();
  }
}
