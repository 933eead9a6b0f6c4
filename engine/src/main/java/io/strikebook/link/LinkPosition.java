package io.strikebook.link;

import io.strikebook.machine.Address;

/** How far a link with {@code peer} has come: the number of a message. */
public record LinkPosition(Address peer, long number) {}
