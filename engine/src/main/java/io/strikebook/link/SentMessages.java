package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import java.util.List;

/** A run of messages on the link to one machine, and the number of the first. */
public record SentMessages(Address to, long firstNumber, List<Message> messages) {}
