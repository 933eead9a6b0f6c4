package io.strikebook.stockleg;

import io.strikebook.hold.HoldMessage;

/**
 * A held stock's true state: the coordinator's approval of any stock leg that the state permits.
 */
public record StockGrant(boolean open, StockState state) implements HoldMessage {}
