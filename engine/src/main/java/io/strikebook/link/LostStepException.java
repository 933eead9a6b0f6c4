package io.strikebook.link;

/** A machine has taken a message that its sender's journal lacks, so a stored row has been lost. */
public final class LostStepException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LostStepException(Frame frame, long lastSent) {
    super(
        "%s has taken message %d from %s, whose rows end at message %d"
            .formatted(frame.from(), frame.acknowledged(), frame.to(), lastSent));
  }
}
