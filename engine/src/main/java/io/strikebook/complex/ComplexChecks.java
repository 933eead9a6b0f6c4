package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.SessionRules;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rules B11, C3, C4 and K4: the checks of a complex order against the market. Terms are the book's.
 */
final class ComplexChecks {
  static final Refusal NO_MARKET =
      new Refusal(Reason.NO_MARKET, "C3", "a market order needs a price in every leg");

  private final Book book;
  private final StrategyHold hold;

  ComplexChecks(Book book, StrategyHold hold) {
    this.book = book;
    this.hold = hold;
  }

  /** The checks of a new or replaced order. */
  @Nullable Refusal onReceipt(Terms terms) {
    boolean open = book.isOpenFor(terms);
    if (!open && terms.timeInForce().isImmediate()) {
      return SessionRules.NOT_OPEN;
    }
    Refusal refusal = SessionRules.checkStatus(book, terms);
    if (refusal != null || !open) {
      return refusal;
    }
    if (terms.isMarket()) {
      return hold.market().exists() || terms.timeInForce() == TimeInForce.CLOSE ? null : NO_MARKET;
    }
    refusal = hold.market().exists() ? fatFinger(terms) : null;
    return refusal != null ? refusal : postOnly(terms);
  }

  /** Rule B11: a post-only buy may reach neither the SBO nor a resting sell. */
  @Nullable Refusal postOnly(Terms terms) {
    if (!terms.postOnly()) {
      return null;
    }
    Side side = terms.side();
    long synthetic = hold.market().best(side.opposite());
    boolean reachesLegs =
        synthetic != NONE && side.reaches(terms.limit() * SyntheticMarket.SCALE, synthetic);
    if (!reachesLegs && book.ladder(side.opposite()).bestReaching(terms.limit()) == null) {
      return null;
    }
    return new Refusal(
        Reason.POST_ONLY,
        "B11",
        Price.format(terms.turn(terms.limit()))
            + " reaches "
            + (reachesLegs
                ? "the legs' price " + SyntheticMarket.format(synthetic, terms)
                : "a resting order"));
  }

  /** Rule K4: the checks of a QCC with Stock, whose leg prices come in the strategy's order. */
  @Nullable Refusal qcc(Terms one, Terms other, List<Long> legPrices) {
    SyntheticMarket market = hold.market();
    long stockPrice = legPrices.get(market.optionLegs());
    if (!requireNonNull(market.stock()).permits(stockPrice, market.markOfSale(one, other))) {
      return new Refusal(
          Reason.STOCK_LIMITS,
          "K4",
          "the bands or the price test forbid the stock price " + Price.format(stockPrice));
    }
    for (int leg = 0; leg < market.optionLegs(); leg++) {
      long price = legPrices.get(leg);
      if (price % Price.CENT != 0 || !market.isValidQccPrice(leg, price)) {
        return new Refusal(
            Reason.QCC_PRICE,
            "K4",
            market.legs().get(leg).instrument()
                + " at "
                + Price.format(price)
                + " must be in whole cents, within its NBBO, and not at a Priority Customer's best price");
      }
    }
    return null;
  }

  /** Rule C4. */
  private @Nullable Refusal fatFinger(Terms terms) {
    ClassSettings settings = book.settings();
    long own = terms.fatFinger();
    Buffer setting = own != NONE ? new Buffer.Fixed(own) : settings.complexFatFinger();
    if (setting.isOff()
        || (terms.timeInForce() == TimeInForce.CLOSE
            && settings.has(Provision.LIMIT_ON_CLOSE_SKIPS_FAT_FINGER))) {
      return null;
    }
    Side side = terms.side();
    long limit = terms.limit() * SyntheticMarket.SCALE;
    long reference = hold.market().national(side.opposite());
    long buffer = setting.at(Math.abs(limit), SyntheticMarket.SCALE, false);
    if (side.sign() * (limit - reference) <= buffer) {
      return null;
    }
    return new Refusal(
        Reason.FAT_FINGER,
        "C4",
        SyntheticMarket.format(limit, terms)
            + " is more than "
            + Price.format(buffer / SyntheticMarket.SCALE)
            + (terms.turn(side) == Side.BUY ? " above the SNBO " : " below the SNBB ")
            + SyntheticMarket.format(reference, terms));
  }
}
