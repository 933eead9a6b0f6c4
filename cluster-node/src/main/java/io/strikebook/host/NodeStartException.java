package io.strikebook.host;

/** A node could not start, through no fault of its configuration. The message is one sentence. */
public final class NodeStartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NodeStartException(String sentence, Throwable cause) {
    super(sentence, cause);
  }
}
