package io.strikebook.protocol.fix;

import io.strikebook.protocol.Price;
import java.util.List;
import quickfix.Message;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryType;
import quickfix.field.NoMDEntries;
import quickfix.field.Symbol;

/** One state of a book, with the trades since the state before. A slow reader gets fewer states. */
public final class BookUpdate {
  /** So many contracts or units at a price: all that shows at a level, or one trade. */
  public record Lot(long price, long quantity) {}

  private final Message message;

  BookUpdate(Message message) {
    this.message = message;
  }

  /** The series; the root for a strategy. */
  public String symbol() {
    return Wire.text(message, Symbol.FIELD);
  }

  /** The bids, best first. */
  public List<Lot> bids() {
    return lots("0");
  }

  /** The offers, best first. */
  public List<Lot> offers() {
    return lots("1");
  }

  /** The new trades, in order; none in the first state. */
  public List<Lot> trades() {
    return lots("2").stream().filter(trade -> trade.quantity() > 0).toList();
  }

  /**
   * The price of the last of {@link #trades}, or in the first state of the book's last trade; else
   * {@link Price#NONE}.
   */
  public long lastPrice() {
    List<Lot> trades = lots("2");
    return trades.isEmpty() ? Price.NONE : trades.get(trades.size() - 1).price();
  }

  @Override
  public String toString() {
    return symbol()
        + " bids "
        + shown(bids())
        + " offers "
        + shown(offers())
        + " trades "
        + shown(trades());
  }

  private List<Lot> lots(String type) {
    return message.getGroups(NoMDEntries.FIELD).stream()
        .filter(entry -> Wire.text(entry, MDEntryType.FIELD).equals(type))
        .map(
            entry ->
                new Lot(
                    Wire.price(entry, MDEntryPx.FIELD), Wire.quantity(entry, MDEntrySize.FIELD)))
        .toList();
  }

  private static List<String> shown(List<Lot> lots) {
    return lots.stream().map(lot -> lot.quantity() + " at " + Price.format(lot.price())).toList();
  }
}
