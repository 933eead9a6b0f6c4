package io.strikebook.flow;

import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A machine that is thrown away after every journal row. One rebuilt from a snapshot, or from an
 * earlier snapshot and the facts since, must have the same state, and takes its place.
 */
final class Rebuilt extends Wrapper {
  private static final int ROWS_PER_SNAPSHOT = 5;

  /** The last snapshot, and the facts recorded after it. */
  private final List<Fact> recent = new ArrayList<>();

  /** Has had every fact applied to it, and has run no rule. */
  private final Machine follower = newMachine();

  private int rows;

  Rebuilt(Address address, Effects outside, BiFunction<Address, Effects, Machine> factory) {
    super(address, outside, factory);
  }

  @Override
  public void record(Fact fact) {
    recent.add(fact);
    follower.apply(fact);
    super.record(fact);
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    super.endBatch(inputsWaiting);
    List<Fact> live = snapshot();
    if (++rows % ROWS_PER_SNAPSHOT == 0) {
      recent.clear();
      recent.addAll(live);
    }
    Machine recovered = newMachine();
    recent.forEach(recovered::apply);
    requireState(follower, live, "its facts");
    requireState(recovered, live, "a snapshot and later facts");
    inner = recovered;
  }

  private void requireState(Machine rebuilt, List<Fact> live, String source) {
    if (!rebuilt.snapshot().equals(live) || rebuilt.deadlineMillis() != deadlineMillis()) {
      throw new AssertionError(
          "%s, rebuilt from %s, is%n%s%nand not%n%s"
              .formatted(address, source, rebuilt.snapshot(), live));
    }
  }
}
