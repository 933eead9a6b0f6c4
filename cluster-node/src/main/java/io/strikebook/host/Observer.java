package io.strikebook.host;

import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;

/**
 * Sees what the machines on one node do. Each call is made on that machine's turn, so calls for
 * different machines come at once, and a {@link Machine} may be read during the call only.
 */
public interface Observer {
  /** A machine has been rebuilt from its snapshot and so many later rows, and now runs here. */
  default void recovered(Address address, Machine machine, long rows, long tookNanos) {}

  /** A row has committed, and the machine is in just the state that the row leaves it in. */
  default void committed(Address address, Machine machine, StoredRow row, long tookNanos) {}

  /** A row of this size has committed. */
  default void wrote(int bytes) {}

  /** A machine's timer is about to fire, this long after it was due. */
  default void timerFired(Address address, long lateMillis) {}

  /** A machine no longer runs here. */
  default void stopped(Address address) {}

  /** A node has left the cluster, so that {@link Host#isGone} holds for its clients. */
  default void nodeRemoved() {}
}
