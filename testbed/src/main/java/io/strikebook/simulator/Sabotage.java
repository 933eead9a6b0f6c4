package io.strikebook.simulator;

import io.strikebook.commit.Cut;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;
import java.util.List;
import java.util.Optional;

/** Where a test breaks the venue on purpose, to prove that the simulator notices. */
interface Sabotage {
  Sabotage NOTHING = new Sabotage() {};

  default Machine change(Address address, Machine machine) {
    return machine;
  }

  /** Hands over a frame from another node. */
  default void deliver(Entity entity, Frame frame, long clockMillis) {
    entity.deliver(frame, clockMillis);
  }

  /** What of a cut leaves the node before the cut is stored. */
  default Optional<Cut> leak(Cut cut) {
    return Optional.empty();
  }

  /** The transactions in which a cut is stored. */
  default List<Cut> transactions(Cut cut) {
    return List.of(cut);
  }
}
