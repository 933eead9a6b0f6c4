package io.strikebook.auction;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.PricedFill;
import io.strikebook.synthetic.FillPricer;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Rules A4 and A6: who trades with the agency order at the end of a C-AIM. */
public final class AimAllocation {
  private static final long PERCENT_AGAINST_ONE_FIRM = 50;
  private static final long PERCENT_AGAINST_MORE = 40;

  private final Auction auction;
  private final Auction.Aim aim;
  private final BookOrder agency;
  private final BookOrder initiator;
  private final ContraInterest interest;
  private final FillPricer pricer;

  public AimAllocation(Auction auction, Auction.Aim aim, Book book, SyntheticMarket market) {
    this.auction = auction;
    this.aim = aim;
    this.agency = book.get(auction.order());
    this.initiator = book.get(aim.initiator());
    this.interest =
        new ContraInterest(book, auction, ContraInterest.responseBound(book, auction, market));
    this.pricer = new FillPricer(market, book.settings());
  }

  /** The fills, in the order in which they are reported. */
  public List<PricedFill> fills() {
    Set<Long> prices = new LinkedHashSet<>(interest.prices(auction.price()));
    prices.add(auction.price());
    List<PricedFill> fills = new ArrayList<>();
    long left = agency.open();
    for (long price : prices) {
      List<BookOrder> contras = new ArrayList<>(interest.at(price));
      contras.removeIf(BookOrder::isAllOrNone);
      if (price == auction.price() || autoMatches(price)) {
        contras.add(initiator);
      }
      long quantity = left;
      List<PricedFill> here =
          pricer.fills(agency, price, contras, present -> share(present, price, quantity));
      fills.addAll(here);
      left -= PricedFill.total(here);
    }
    return fills;
  }

  private boolean autoMatches(long price) {
    return aim.autoMatch()
        && (aim.autoMatchLimit() == NONE || initiator.side().reaches(aim.autoMatchLimit(), price));
  }

  /** Customers by time, then the initiator if it is present, then the others pro rata. */
  private List<Allocation.Share> share(List<BookOrder> present, long price, long quantity) {
    List<BookOrder> contras = present.stream().filter(order -> order != initiator).toList();
    ToLongFunction<BookOrder> size = interest.sizes(contras, BookOrder::open, List.of());
    long matched = contras.stream().mapToLong(size).sum();
    boolean isStopPrice =
        price == auction.price() || (present.contains(initiator) && 2 * matched >= quantity);
    List<BookOrder> customers = contras.stream().filter(BookOrder::isCustomer).toList();
    // Rule A6: at the stop price, the initiator's own firm counts for nothing.
    List<BookOrder> others =
        contras.stream()
            .filter(
                order ->
                    !order.isCustomer() && !(isStopPrice && order.firm().equals(initiator.firm())))
            .toList();
    List<Allocation.Share> shares =
        new ArrayList<>(Allocation.share(customers, size, quantity, false, false));
    long left = quantity - Allocation.total(shares);
    long own = 0;
    if (present.contains(initiator)) {
      own =
          isStopPrice
              ? Math.max(entitlement(others, left), left - others.stream().mapToLong(size).sum())
              : matched;
    }
    if (own > 0) {
      shares.add(new Allocation.Share(initiator, own));
    }
    shares.addAll(Allocation.share(others, size, left - own, false, true));
    return shares;
  }

  private long entitlement(List<BookOrder> others, long left) {
    if (aim.lastPriority() || left == 0) {
      return 0;
    }
    long firms = others.stream().map(BookOrder::firm).distinct().count();
    return Math.max(1, left * (firms > 1 ? PERCENT_AGAINST_MORE : PERCENT_AGAINST_ONE_FIRM) / 100);
  }
}
