package io.strikebook.machine;

/** What a machine tells a client. It is not stored, and may be lost on the way. */
public interface Answer {

  /** An upper bound on its size when encoded. One that gives none travels alone. */
  default int maxBytes() {
    return 1 << 20;
  }

  /** The client's message has been handled, and its effects are stored. */
  record Done() implements Answer {
    @Override
    public int maxBytes() {
      return 8;
    }
  }

  /** Too many of the clients' messages are waiting; this one was dropped and may be sent again. */
  record Busy() implements Answer {}

  /** The client's message was refused, and changed nothing. */
  record Failed(String cause) implements Answer {}
}
