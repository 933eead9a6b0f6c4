package io.strikebook.hold;

import io.strikebook.protocol.Side;

/** Rule A3: an order that is about to show in a leg, at its best price or better. */
public record PendingDisplay(Side side, long price, boolean customer) {}
