package io.strikebook.export;

import io.strikebook.machine.Fact;
import io.strikebook.member.Booking;
import io.strikebook.member.OrderState;
import io.strikebook.member.Product;
import io.strikebook.member.Report;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row for each of a member's orders, as it ended or now stands, in the member's own terms. */
final class OrderTable implements ExportTable {
  static final List<String> COLUMNS =
      List.of(
          "member",
          "orderId",
          "clOrdId",
          "firstClOrdId",
          "time",
          "lastTime",
          "instrument",
          "side",
          "quantity",
          "limit",
          "stop",
          "timeInForce",
          "capacity",
          "status",
          "filled",
          "averagePrice",
          "reason",
          "account",
          "clearingAccount",
          "positionEffect",
          "legPositionEffects",
          "parties",
          "secondaryClOrdId",
          "text",
          "senderSubId",
          "targetSubId");

  private record Life(Report.Execution first, Report.Execution last) {}

  private final String member;
  private final Rows rows;
  private final Map<Long, Life> live = new LinkedHashMap<>();

  OrderTable(String member, Rows rows) {
    this.member = member;
    this.rows = rows;
  }

  @Override
  public void take(long timeMillis, Fact fact) {
    if (!(fact instanceof Report.Execution report)
        || report.order().isQuote()
        || report.event() == Report.Event.STATUS
        || report.event() == Report.Event.LEG_FILLED) {
      return;
    }
    Life before = live.get(report.order().number());
    Life life = new Life(before == null ? report : before.first(), report);
    if (report.order().phase().isFinished()) {
      live.remove(report.order().number());
      write(life);
    } else {
      live.put(report.order().number(), life);
    }
  }

  @Override
  public void finish() {
    live.values().forEach(this::write);
  }

  private void write(Life life) {
    OrderState order = life.last().order();
    Terms terms = order.terms();
    Product product = order.product();
    Booking booking = Booking.orEmpty(order.booking());
    rows.add(
        member,
        order.number() == 0 ? null : ExportTable.orderId(member, order.number()),
        order.id(),
        life.first().order().id(),
        ExportTable.time(life.first().timeMillis()),
        ExportTable.time(life.last().timeMillis()),
        product.legs().isEmpty() ? product.symbol() : new Strategy(product.legs()).key(),
        ExportTable.word(terms.side()),
        terms.quantity(),
        ExportFormat.Money.of(terms.limit()),
        ExportFormat.Money.of(terms.stop()),
        ExportTable.word(terms.timeInForce()),
        String.valueOf(terms.capacity().code()),
        ExportTable.word(order.phase()),
        order.filled(),
        order.filled() == 0 ? null : new ExportFormat.Money(order.averagePrice()),
        life.last().reason() == null ? null : life.last().text(),
        orNull(booking.account()),
        orNull(booking.clearingAccount()),
        orNull(booking.positionEffect()),
        orNull(booking.legEffects().replace(' ', '_')),
        orNull(booking.parties().stream().map(OrderTable::party).collect(Collectors.joining("|"))),
        orNull(booking.secondaryId()),
        orNull(booking.text()),
        orNull(booking.senderSubId()),
        orNull(booking.targetSubId()));
  }

  private static String party(Booking.Party party) {
    StringBuilder text = new StringBuilder(party.role() + ":" + party.source() + ":" + party.id());
    party.subIds().forEach(sub -> text.append('/').append(sub.type()).append(':').append(sub.id()));
    return text.toString();
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
