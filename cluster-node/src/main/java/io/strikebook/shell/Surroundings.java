package io.strikebook.shell;

import io.strikebook.host.Observer;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import java.util.concurrent.CompletionStage;

/** What the shell needs of the node around it. None of it may block. */
public interface Surroundings {
  Machine create(Address address, Effects effects);

  /** Completes when a machine may start to run. */
  CompletionStage<?> permit(Address address);

  Observer observer();

  void tell(Address client, Address from, Answer answer);

  void publish(Notice notice);

  /** A snapshot is stored, so that the machine's earlier ones may go. */
  void snapshotStored(Address address, long rowNumber);
}
