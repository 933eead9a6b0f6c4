package io.strikebook.flow;

import static io.strikebook.flow.Chain.dollars;
import static io.strikebook.flow.SimpleStatements.sideOf;
import static java.util.stream.Collectors.joining;

import io.strikebook.flow.Chain.Option;
import io.strikebook.flow.Chain.Spread;

/** Random statements about strategies, auctions and the stock. */
record ComplexStatements(Dice dice, Chain chain, SimpleStatements simple) {
  String order(String id, Spread spread) {
    int side = dice.number(1, -1);
    String price = dice.chance(10) ? "market" : limit(spread, side);
    return "order %s %s %s %s %s"
            .formatted(id, sideOf(side), simple.quantity(), spread.name(), price)
        + simple.instructions("ioc ioc day")
        + dice.maybe(1, "stop=1.00")
        + dice.maybe(12, "buffer=", "0 0 0.01 0.01 0.03 0.03 0.10 0.10 -0.01")
        + dice.maybe(5, "fat-finger=", "0.05 0.20 5.00")
        + dice.maybe(40, "coa=off")
        + dice.maybe(12, "aon")
        + dice.maybe(8, "post-only")
        + dice.maybe(1, "", "sweep adjust=once adjust=follow")
        + stockMark(spread);
  }

  String limit(Spread spread, int side) {
    if (dice.chance(1)) {
      return dollars(spread.centre() + 1) + dice.word("0 5");
    }
    return net(spread, side * (dice.chance(20) ? dice.between(4, 24) : dice.between(-5, 6)));
  }

  String aim(String agency, String initiator, Spread spread) {
    int side = dice.number(1, -1);
    int steps = dice.between(-2, 3);
    String matchLimit = net(spread, side * (steps - dice.between(0, 3)));
    return "aim %s %s %s %s %s %s"
            .formatted(
                agency,
                initiator,
                sideOf(side),
                simple.quantity(),
                spread.name(),
                net(spread, side * steps))
        + simple.capacity()
        + dice.maybe(35, "auto-match=", "market " + matchLimit)
        + dice.maybe(12, "last-priority")
        + stockMark(spread);
  }

  /** A response near the price of an auction whose order is on {@code side}. */
  String respond(String id, String auction, String initiator, int side, int priceCents) {
    int price = priceCents - side * chain.complexTick * dice.number(-1, 0, 0, 0, 1, 1, 2, 3, 9);
    return "respond %s %s %s %s".formatted(id, auction, simple.quantity(), dollars(price))
        + dice.maybe(20, "capacity=C")
        + dice.maybe(10, "stock=", "short short-exempt")
        + (dice.chance(15) ? " firm=" + initiator : simple.firmAndPrevention());
  }

  String qcc(String id, String contra, Spread spread) {
    String prices = spread.legs().stream().map(this::legPrice).collect(joining(","));
    int units = dice.number(334, 500, 999, 1000, 1000, 1000, 2500);
    return "qcc %s %s %s %d %s %s"
            .formatted(id, contra, dice.word("buy sell"), units, spread.name(), prices)
        + simple.capacity()
        + stockMark(spread);
  }

  String stock() {
    return switch (dice.number(0, 0, 0, 1, 1, 2)) {
      case 0 -> "stock XYZ %s %s".formatted(stockSide(-6, 0), stockSide(0, 6));
      case 1 -> "bands XYZ " + bands();
      default -> "price-test XYZ " + dice.word("on on off");
    };
  }

  private String bands() {
    int low = dice.between(-9, 3);
    return stockPrice(low, low) + " " + stockPrice(low + 1, 9);
  }

  private String stockSide(int low, int high) {
    return dice.chance(4) ? "-" : stockPrice(low, high);
  }

  private String stockPrice(int low, int high) {
    return dollars(Chain.STOCK.centre() + dice.between(low, high))
        + (dice.chance(15) ? dice.word("5 25 01") : "");
  }

  private String legPrice(Option leg) {
    return Chain.isStock(leg)
        ? stockPrice(-8, 8)
        : dollars(Math.max(1, leg.centre() + chain.step * dice.between(-2, 2)))
            + (dice.chance(3) ? "5" : "");
  }

  private String stockMark(Spread spread) {
    return spread.legs().contains(Chain.STOCK)
        ? dice.maybe(40, "stock=", "short short short-exempt")
        : "";
  }

  private String net(Spread spread, int steps) {
    int cents = spread.centre() + steps * chain.step + dice.between(0, chain.step - 1);
    return dollars(cents - Math.floorMod(cents, chain.complexTick));
  }
}
