package io.strikebook.node;

import io.strikebook.host.Observer;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;

/** All of a node's observers, as one. */
record Observers(Audience<Observer> all) implements Observer {
  @Override
  public void recovered(Address address, Machine machine, long rows, long tookNanos) {
    all.tell(each -> each.recovered(address, machine, rows, tookNanos));
  }

  @Override
  public void committed(Address address, Machine machine, StoredRow row, long tookNanos) {
    all.tell(each -> each.committed(address, machine, row, tookNanos));
  }

  @Override
  public void wrote(int bytes) {
    all.tell(each -> each.wrote(bytes));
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
    all.tell(Observer::nodeRemoved);
  }
}
