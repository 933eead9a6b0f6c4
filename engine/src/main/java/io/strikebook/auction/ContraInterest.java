package io.strikebook.auction;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.PriceLadder;
import io.strikebook.book.PriceLevel;
import io.strikebook.book.PricedFill;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The resting orders on one side of a strategy's book, with an auction's responses (rule A1). */
public final class ContraInterest {
  private final Side side;
  private final PriceLadder resting;
  private final Map<Long, List<BookOrder>> responses = new HashMap<>();
  private final long auctionSize;

  /** The resting orders alone. */
  public ContraInterest(Book book, Side side) {
    this.side = side;
    this.resting = book.ladder(side);
    this.auctionSize = 0;
  }

  /** The resting orders and the responses that an auctioned order meets at its auction's end. */
  public ContraInterest(Book book, Auction auction, long responseBound) {
    this.side = auction.side().opposite();
    this.resting = book.ladder(side);
    this.auctionSize = auction.quantity();

    for (BookOrder response : book.waiting().in(OrderLocation.RESPONSE)) {
      responses
          .computeIfAbsent(
              side.tightest(response.terms().limit(), responseBound), price -> new ArrayList<>())
          .add(response);
    }
  }

  /** The prices that an opposite order with this limit reaches, best first. */
  public List<Long> prices(long limit) {
    return Stream.concat(
            resting.reaching(limit).stream().map(PriceLevel::price),
            responses.keySet().stream().filter(price -> side.reaches(price, limit)))
        .distinct()
        .sorted(side == Side.BUY ? Comparator.reverseOrder() : Comparator.naturalOrder())
        .toList();
  }

  /** Those at one price, in time order. */
  public List<BookOrder> at(long price) {
    List<BookOrder> orders = new ArrayList<>(responses.getOrDefault(price, List.of()));
    PriceLevel level = resting.at(price);
    if (level != null) {
      level.forEach(orders::add);
    }
    orders.sort(BookOrder.BY_TIME);
    return orders;
  }

  /**
   * What each of the orders at one price counts for. At an auction's end a response counts for at
   * most the auction's size (rule A1), and so do one firm's orders together, the earliest first
   * (rule A6).
   *
   * @param orders in time order
   * @param filled what the price gave before rule B10 had it shared again, which has been counted
   */
  public ToLongFunction<BookOrder> sizes(
      List<BookOrder> orders, ToLongFunction<BookOrder> open, List<PricedFill> filled) {
    if (auctionSize == 0) {
      return open;
    }
    Map<BookOrder, Long> sizes = new HashMap<>();
    Map<String, Long> counted = new HashMap<>();
    for (PricedFill fill : filled) {
      if (countsWithFirm(fill.contra())) {
        counted.merge(fill.contra().firm(), fill.units(), Long::sum);
      }
    }
    for (BookOrder order : orders) {
      long size = open.applyAsLong(order);
      if (countsWithFirm(order)) {
        size = Math.min(size, auctionSize - counted.getOrDefault(order.firm(), 0L));
        counted.merge(order.firm(), size, Long::sum);
      } else if (order.location() == OrderLocation.RESPONSE) {
        size = Math.min(size, auctionSize - (order.open() - size));
      }
      sizes.put(order, size);
    }
    return order -> requireNonNull(sizes.get(order));
  }

  private static boolean countsWithFirm(BookOrder order) {
    return !order.isCustomer() && !order.isAllOrNone();
  }

  /**
   * Rule A1: for an auctioned buy, the lowest grid price that clears the SBB as it stands at the
   * auction's end; or {@code NONE}.
   */
  public static long responseBound(Book book, Auction auction, SyntheticMarket market) {
    Side auctioned = auction.side();
    Grid grid = book.settings().complexTick();
    if (!market.exists()) {
      return NONE;
    }
    long price =
        grid.beyond(
            auctioned, SyntheticMarket.priceWithin(auctioned.opposite(), market.best(auctioned)));
    return market.isAtOrInside(auctioned, price) ? price : grid.behind(auctioned.opposite(), price);
  }
}
