package io.strikebook.protocol.fix;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import java.util.List;
import quickfix.Message;
import quickfix.field.IOIQty;
import quickfix.field.LegRatioQty;
import quickfix.field.LegSide;
import quickfix.field.LegSymbol;
import quickfix.field.NoLegs;
import quickfix.field.Symbol;
import quickfix.field.Text;

/** The notice of an auction that has started. */
public final class AuctionInvitation {
  private static final int IOI_ID = 23;

  private final Message message;

  AuctionInvitation(Message message) {
    this.message = message;
  }

  /** The auction's id. */
  public String id() {
    return Wire.text(message, IOI_ID);
  }

  /** Whether it is a C-AIM, and not a COA. */
  public boolean isAim() {
    return Wire.text(message, Text.FIELD).equals("C-AIM");
  }

  /** The strategy. */
  public List<Leg> legs() {
    return message.getGroups(NoLegs.FIELD).stream()
        .map(
            leg ->
                new Leg(
                    Wire.text(leg, LegSymbol.FIELD),
                    Wire.side(leg, LegSide.FIELD).sign()
                        * (int) Wire.quantity(leg, LegRatioQty.FIELD)))
        .toList();
  }

  /** The auctioned order's side. */
  public Side side() {
    return Wire.side(message, quickfix.field.Side.FIELD);
  }

  /** The auctioned order's size. */
  public long quantity() {
    return Wire.quantity(message, IOIQty.FIELD);
  }

  /** A C-AIM's stop price, or a COA's auction price. */
  public long price() {
    return Wire.price(message, quickfix.field.Price.FIELD);
  }

  /**
   * A response on the other side, for {@link FixClient#enter}. Its price is for {@link #legs}, as
   * {@link #price} is; they may be the reverse of what the auctioned order wrote.
   */
  public Order response(String id, long units, long price) {
    return Order.complex(id, side().opposite(), units, Wire.text(message, Symbol.FIELD), legs())
        .limit(price)
        .respondingTo(id());
  }
}
