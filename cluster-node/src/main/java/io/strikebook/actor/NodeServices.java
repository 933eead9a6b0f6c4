package io.strikebook.actor;

import io.strikebook.commit.Cut;
import io.strikebook.host.CommitObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

/** What the machine region needs of the node around it. None of it may block. */
public interface NodeServices {
  Machine create(Address address, Effects effects);

  /** Completes once this node knows what is listed. */
  CompletionStage<?> catalogLoaded();

  /** How many series each listed root has. */
  Map<String, Integer> seriesCounts();

  boolean isOldest();

  CommitObserver observer();

  /** Carries answers to their clients, on any node and in order. */
  void tell(List<Cut.Reply> replies);

  void publish(Notice notice);

  /** The node cannot go on, and must end. The sentence says why, and what to do. */
  void stop(String sentence);

  /** The same, but the process must end before this returns. */
  void halt(String sentence);
}
