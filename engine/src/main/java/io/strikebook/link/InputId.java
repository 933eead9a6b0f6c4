package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;

/** Names an input across a rebuild: its sender, and its number on that link or 0 from a client. */
public record InputId(Address from, long number, Message message) {}
