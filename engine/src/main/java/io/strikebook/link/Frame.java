package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import java.util.List;

/**
 * What travels on a link: a run of numbered messages, and the reverse link's acknowledgement.
 *
 * @param from the sender
 * @param to the receiver
 * @param firstNumber the number of the first message; a link counts from 1
 * @param messages none, in a frame that only acknowledges
 * @param acknowledged the last of the receiver's own messages that the sender has stored
 */
public record Frame(
    Address from, Address to, long firstNumber, List<Message> messages, long acknowledged) {
  /** The cap on a frame's messages, by {@link Message#maxBytes()}. */
  public static final int MAX_BYTES = 192 * 1024;

  /** An upper bound on its size when encoded. */
  public int maxBytes() {
    int bytes = 64 + from.id().length() + to.id().length();
    for (Message message : messages) {
      bytes += message.maxBytes();
    }
    return bytes;
  }
}
