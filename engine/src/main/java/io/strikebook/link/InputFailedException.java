package io.strikebook.link;

import io.strikebook.machine.Address;

/**
 * A machine threw on an input, so its state is not to be trusted. The host must drop the entity,
 * rebuild it, and name the input to {@link Entity#refuseOnRetry}.
 */
public final class InputFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient InputId input;

  InputFailedException(Address machine, InputId input, RuntimeException cause) {
    super(
        machine
            + " failed on "
            + input.message().getClass().getSimpleName()
            + " from "
            + input.from(),
        cause);
    this.input = input;
  }

  public InputId input() {
    return input;
  }
}
