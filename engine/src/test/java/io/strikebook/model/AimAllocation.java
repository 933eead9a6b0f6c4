package io.strikebook.model;

import static io.strikebook.model.Money.parse;
import static io.strikebook.model.Money.reaches;

import io.strikebook.model.Allocation.Fill;
import java.util.ArrayList;
import java.util.List;

/** A4: who trades with the agency order at the end of a C-AIM. */
record AimAllocation(ComplexBook book, Order agency, Order initiator) {
  void allocate(List<Fill> contras) {
    initiator.shown = agency.limit;
    Fill guarantee = new Fill(initiator, initiator.open);
    List<Fill> claims = new ArrayList<>(contras);
    claims.removeIf(claim -> claim.order().isAllOrNone());
    claims.add(guarantee);
    for (long price : ComplexMatch.pricesOf(claims, agency.side, agency.limit)) {
      List<Fill> level = new ArrayList<>(ComplexMatch.at(claims, price));
      if (price != agency.limit && autoMatches(price)) {
        level.add(guarantee);
      }
      for (Fill fill :
          ComplexMatch.leavingOutUnpriceable(book, agency, price, level, in -> share(in, price))) {
        book.trade(agency, fill.order(), fill.quantity(), price);
      }
    }
  }

  private boolean autoMatches(long price) {
    String instruction = initiator.instructions.option("auto-match", "");
    return instruction.equals("market")
        || (!instruction.isEmpty()
            && reaches(agency.side, price, parse(instruction) * agency.direction));
  }

  private List<Fill> share(List<Fill> level, long price) {
    List<Fill> others = level.stream().filter(claim -> !claim.order().equals(initiator)).toList();
    if (others.size() == level.size()) {
      return Allocation.share(others, agency.open, true, true);
    }
    List<Fill> customers = others.stream().filter(claim -> claim.order().customer).toList();
    List<Fill> firms = others.stream().filter(claim -> !claim.order().customer).toList();
    List<Fill> fills = Allocation.share(customers, agency.open, true, true);
    long left = agency.open - Allocation.total(fills);
    long initiators = Allocation.total(others);
    if (price == agency.limit || 2 * Allocation.total(others) >= agency.open) {
      initiators = Math.max(entitlement(left, firms), left - Allocation.total(firms));
    }
    if (initiators > 0) {
      fills.add(new Fill(initiator, initiators));
    }
    fills.addAll(Allocation.share(firms, left - initiators, true, true));
    return fills;
  }

  private long entitlement(long left, List<Fill> firms) {
    if (left == 0 || initiator.instructions.has("last-priority")) {
      return 0;
    }
    long count =
        firms.stream()
            .map(claim -> claim.order().firm())
            .filter(firm -> !firm.equals(initiator.firm()))
            .distinct()
            .count();
    return Math.max(1, left * (count > 1 ? 40 : 50) / 100);
  }
}
