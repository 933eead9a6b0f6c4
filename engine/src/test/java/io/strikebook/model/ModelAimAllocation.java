package io.strikebook.model;

import static io.strikebook.model.Money.parse;
import static io.strikebook.model.Money.reaches;

import io.strikebook.model.ModelAllocation.Fill;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A4: who trades with the agency order at the end of a C-AIM. */
record ModelAimAllocation(
    ComplexBook book,
    ModelOrder agency,
    ModelOrder initiator,
    Function<List<ModelOrder>, List<Fill>> claims) {
  void allocate(List<ModelOrder> contras) {
    initiator.shown = agency.limit;
    List<ModelOrder> orders = new ArrayList<>(contras);
    orders.removeIf(ModelOrder::isAllOrNone);
    orders.add(initiator);
    for (long price : ComplexMatch.pricesOf(orders, agency.side, agency.limit)) {
      List<ModelOrder> level = new ArrayList<>(ComplexMatch.at(orders, price));
      if (price != agency.limit && autoMatches(price)) {
        level.add(initiator);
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

  private List<Fill> share(List<ModelOrder> level, long price) {
    List<Fill> others =
        claims.apply(level.stream().filter(order -> !order.equals(initiator)).toList());
    boolean present = others.size() < level.size();
    boolean atStop =
        price == agency.limit || (present && 2 * ModelAllocation.total(others) >= agency.open);
    others.removeIf(
        claim ->
            atStop && !claim.order().customer && claim.order().firm().equals(initiator.firm()));
    if (!present) {
      return ModelAllocation.share(others, agency.open, true, true);
    }
    List<Fill> customers = others.stream().filter(claim -> claim.order().customer).toList();
    List<Fill> firms = others.stream().filter(claim -> !claim.order().customer).toList();
    List<Fill> fills = ModelAllocation.share(customers, agency.open, true, true);
    long left = agency.open - ModelAllocation.total(fills);
    long initiators = ModelAllocation.total(others);
    if (atStop) {
      initiators = Math.max(entitlement(left, firms), left - ModelAllocation.total(firms));
    }
    if (initiators > 0) {
      fills.add(new Fill(initiator, initiators));
    }
    fills.addAll(ModelAllocation.share(firms, left - initiators, true, true));
    return fills;
  }

  private long entitlement(long left, List<Fill> firms) {
    if (left == 0 || initiator.instructions.has("last-priority")) {
      return 0;
    }
    long count = firms.stream().map(claim -> claim.order().firm()).distinct().count();

    return Math.max(1, left * (count > 1 ? 40 : 50) / 100);
  }
}
