package io.strikebook.node;

import io.strikebook.host.CommitObserver;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;

/** All of a node's observers, as one. */
record CommitObservers(Callbacks<CommitObserver> all) implements CommitObserver {
  @Override
  public void recovered(Address address, long rows, long tookNanos) {
    all.tell(each -> each.recovered(address, rows, tookNanos));
  }

  @Override
  public void committed(Address address, StoredRow row, long tookNanos) {
    all.tell(each -> each.committed(address, row, tookNanos));
  }

  @Override
  public void wrote(long bytes, long tookNanos) {
    all.tell(each -> each.wrote(bytes, tookNanos));
  }

  @Override
  public void writeFailed() {
    all.tell(CommitObserver::writeFailed);
  }

  @Override
  public void writableChanged(boolean writable) {
    all.tell(each -> each.writableChanged(writable));
  }

  @Override
  public void timerFired(Address address, long lateMillis) {
    all.tell(each -> each.timerFired(address, lateMillis));
  }

  @Override
  public void stopped(Address address) {
    all.tell(each -> each.stopped(address));
  }

  @Override
  public void nodeRemoved() {
    all.tell(CommitObserver::nodeRemoved);
  }
}
