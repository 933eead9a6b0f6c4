package io.strikebook.machine;

/** An input of a machine: from another machine, exactly once, or from a client, at most once. */
public interface Message {
  /** An upper bound on the size of the message when encoded, by which frames are capped. */
  default int maxBytes() {
    return 512;
  }
}
