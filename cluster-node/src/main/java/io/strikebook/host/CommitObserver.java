package io.strikebook.host;

import io.strikebook.machine.Address;

/**
 * Sees what the machines on one node do. Calls come on the node's own threads, and must not block.
 */
public interface CommitObserver {

  /** A machine has been rebuilt from its snapshot and so many later rows, and now runs here. */
  default void recovered(Address address, long rows, long tookNanos) {}

  /** A row has committed, so long after the log was cut. */
  default void committed(Address address, StoredRow row, long tookNanos) {}

  /** A transaction with rows of so many bytes has committed, so long after the log was cut. */
  default void wrote(long bytes, long tookNanos) {}

  /** A transaction has failed, and will be tried again. */
  default void writeFailed() {}

  /** Writes have begun to fail, or to succeed again. */
  default void writableChanged(boolean writable) {}

  /** A machine's timer is about to fire, this long after it was due. */
  default void timerFired(Address address, long lateMillis) {}

  /** A machine no longer runs here. */
  default void stopped(Address address) {}

  /** A node has left the cluster, so that {@link NodeHost#isGone} holds for its clients. */
  default void nodeRemoved() {}
}
