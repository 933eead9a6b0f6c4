package io.strikebook.simulator;

import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;

/** Where a test breaks the venue on purpose, to prove that the simulator notices. */
interface Tampering {
  Tampering NOTHING = new Tampering() {};

  default Machine change(Address address, Machine machine) {
    return machine;
  }

  default void deliver(Entity entity, Frame frame, long clockMillis) {
    entity.deliver(frame, clockMillis);
  }

  default boolean sendsBeforeStoring() {
    return false;
  }
}
