package io.strikebook.protocol;

/**
 * One leg of a strategy, as bought by a buyer of the strategy.
 *
 * @param instrument an OCC symbol without padding, or the root for the stock
 * @param ratio contracts or shares in one unit; negative if the strategy's buyer sells the leg
 */
public record Leg(String instrument, int ratio) {
  /** Whether this is the stock leg. */
  public boolean isStock() {
    return instrument.length() <= OccSymbol.MAX_ROOT_LENGTH;
  }

  /** The side that an order on {@code strategySide} takes in this leg. */
  public Side side(Side strategySide) {
    return ratio > 0 ? strategySide : strategySide.opposite();
  }
}
