package io.strikebook.fix.application;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.config.Fix42Tags;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Booking;
import io.strikebook.member.OrderState;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.member.Product;
import io.strikebook.member.Report;
import io.strikebook.member.Report.Event;
import io.strikebook.order.Refusal;
import io.strikebook.order.Refusal.Subject;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes the bodies of reports and auction notices. Every tag and value but 47 and 440 is stock FIX
 * 4.4, and one report always gives the same body.
 */
public final class ReportWriter {
  private static final String NO_ID = "NONE";
  private static final int OTHER = 99;

  private final MessageEncoder out;
  private final Fix42Tags fix42Tags;

  public ReportWriter(MessageEncoder out, Fix42Tags fix42Tags) {
    this.fix42Tags = fix42Tags;
    this.out = out;
  }

  public static String typeOf(Report report) {
    if (report instanceof Report.Copy copy) {
      return typeOf(copy.original());
    }
    if (report instanceof Report.Execution) {
      return "8";
    }
    if (report instanceof Report.Risk) {
      return "B";
    }
    return report instanceof Report.ChangeRefused
        ? "9"
        : report instanceof Report.Quoted ? "b" : "r";
  }

  public void write(Report report) {
    if (report instanceof Report.Copy copy) {
      out.onBehalfOf(copy.member());
      // A drop-copy login has not written the order's tags itself.
      new ReportWriter(out, fix42Tags == Fix42Tags.AUTO ? Fix42Tags.OFF : fix42Tags)
          .write(copy.original());
      out.code(Tag.COPY_MSG_INDICATOR, 'Y');
      return;
    }
    Booking booking = report.booking();
    if (booking != null) {
      new BookingWriter(out, booking).subIds();
    }
    if (report instanceof Report.Execution execution) {
      execution(execution);
    } else if (report instanceof Report.ChangeRefused refused) {
      cancelReject(refused);
    } else if (report instanceof Report.Quoted quoted) {
      quoteAcknowledgement(quoted);
    } else if (report instanceof Report.MassCancelled cancelled) {
      massCancelReport(cancelled);
    } else if (report instanceof Report.Risk risk) {
      news(risk);
    }
  }

  public void write(AuctionNotice.Started auction) {
    Strategy strategy = Strategy.parse(auction.strategy());
    out.text(Tag.IOI_ID, auction.id())
        .code(Tag.IOI_TRANS_TYPE, 'N')
        .text(Tag.SYMBOL, strategy.root());
    out.code(Tag.SIDE, side(auction.side()))
        .number(Tag.IOI_QTY, auction.quantity())
        .price(Tag.PRICE, auction.price());
    out.time(Tag.VALID_UNTIL_TIME, auction.dueMillis())
        .text(Tag.TEXT, auction.aim() ? "C-AIM" : "COA");
    legs(Product.strategy(strategy.root(), strategy.legs()), Booking.EMPTY);
  }

  private void execution(Report.Execution report) {
    OrderState order = report.order();
    Report.Fill fill = report.fill();
    orderId(order.number());
    out.text(Tag.CL_ORD_ID, order.id());
    reference(report);
    out.id(Tag.EXEC_ID, report.number())
        .code(Tag.EXEC_TYPE, execType(report))
        .code(Tag.ORD_STATUS, status(order.phase(), order.filled()));
    if (report.event() == Event.REPRICED) {
      out.number(Tag.EXEC_RESTATEMENT_REASON, 3);
    } else if (report.event() == Event.DECREMENTED) {
      out.number(Tag.EXEC_RESTATEMENT_REASON, 5);
    } else if (order.phase() == Phase.REFUSED && report.reason() != null) {
      out.number(Tag.ORD_REJ_REASON, rejectReason(report.reason(), report.subject()));
    }
    if (fill != null) {
      out.number(Tag.LAST_QTY, fill.quantity())
          .price(Tag.LAST_PX, fill.price())
          .number(Tag.SECONDARY_EXEC_ID, fill.trade());
    }
    out.time(Tag.TRANSACT_TIME, report.timeMillis()).text(Tag.TEXT, text(report));
    boolean oldTags =
        fix42Tags == Fix42Tags.AUTO
            ? !Booking.orEmpty(order.booking()).clearingAccount().isEmpty()
            : fix42Tags == Fix42Tags.ON;
    if (oldTags) {
      out.code(Tag.CAPACITY, order.terms().capacity().code());
    }
    if (order.booking() != null) {
      new BookingWriter(out, order.booking())
          .execution(order.terms().capacity(), fill == null ? -1 : fill.leg(), oldTags);
    }
    if (fill != null && report.event() == Event.LEG_FILLED) {
      leg(order, order.product().legs().get(fill.leg()), fill);
    } else {
      order(order, report.event() == Event.REPRICED ? order.displayed() : order.terms().limit());
    }
  }

  private void reference(Report.Execution report) {
    Report.Tally tally = report.tally();
    if (tally == null) {
      out.text(
          report.event() == Event.STATUS ? Tag.ORD_STATUS_REQ_ID : Tag.ORIG_CL_ORD_ID,
          report.reference());
    } else {
      out.text(Tag.MASS_STATUS_REQ_ID, report.reference())
          .number(Tag.TOT_NUM_REPORTS, tally.orders())
          .code(Tag.LAST_RPT_REQUESTED, tally.last() ? 'Y' : 'N');
    }
  }

  /** The member's own text where it has been taken, and else the venue's reason, if any. */
  private static String text(Report.Execution report) {
    boolean taken = report.event() == Event.ACCEPTED || report.event() == Event.REPLACED;
    return taken ? Booking.orEmpty(report.booking()).text() : report.text();
  }

  private void order(OrderState order, long price) {
    Terms terms = order.terms();
    Product product = order.product();
    instrument(product);
    out.code(Tag.SIDE, side(terms.side())).number(Tag.ORDER_QTY, terms.quantity());
    out.code(Tag.ORD_TYPE, (char) ((terms.isStop() ? '3' : '1') + (terms.isMarket() ? 0 : 1)));
    out.price(Tag.PRICE, price).price(Tag.STOP_PX, terms.stop());
    out.code(Tag.TIME_IN_FORCE, timeInForce(terms.timeInForce()))
        .date(Tag.EXPIRE_DATE, terms.goodTill());
    if (terms.expiresMillis() != 0) {
      out.time(Tag.EXPIRE_TIME, terms.expiresMillis());
    }
    if (terms.minQuantity() != 0) {
      out.number(Tag.MIN_QTY, terms.minQuantity());
    }
    if (terms.postOnly()) {
      out.code(Tag.EXEC_INST, '6');
    }
    out.number(Tag.LEAVES_QTY, order.open())
        .number(Tag.CUM_QTY, order.filled())
        .price(Tag.AVG_PX, order.averagePrice());
    if (!product.legs().isEmpty()) {
      out.code(Tag.MULTI_LEG_REPORTING_TYPE, '3');
      legs(product, Booking.orEmpty(order.booking()));
    }
  }

  private void leg(OrderState order, Leg leg, Report.Fill fill) {
    long ratio = Math.abs((long) leg.ratio());
    out.text(Tag.SYMBOL, spell(leg.instrument(), order.product()))
        .code(Tag.SIDE, side(leg.side(order.terms().side())));
    out.number(Tag.ORDER_QTY, ratio * order.terms().quantity())
        .number(Tag.LEAVES_QTY, ratio * order.open());
    out.number(Tag.CUM_QTY, ratio * order.filled())
        .price(Tag.AVG_PX, fill.price())
        .code(Tag.MULTI_LEG_REPORTING_TYPE, '2');
  }

  void instrument(Product product) {
    if (product.spelling() == Product.Spelling.PARTS) {
      OccSymbol symbol = OccSymbol.parse(product.symbol());
      out.text(Tag.SYMBOL, symbol.root()).date(Tag.MATURITY_DATE, symbol.expiry());
      out.code(Tag.PUT_OR_CALL, symbol.right() == Right.CALL ? '1' : '0')
          .price(Tag.STRIKE_PRICE, symbol.strike());
    } else {
      out.text(Tag.SYMBOL, spell(product.symbol(), product));
      if (product.spelling() == Product.Spelling.SECURITY_ID
          || product.spelling() == Product.Spelling.PADDED_SECURITY_ID) {
        out.text(Tag.SECURITY_ID, spell(product.symbol(), product))
            .code(Tag.SECURITY_ID_SOURCE, '8');
      }
    }
  }

  void legs(Product product, Booking booking) {
    out.number(Tag.NO_LEGS, product.legs().size());
    for (int i = 0; i < product.legs().size(); i++) {
      Leg leg = product.legs().get(i);
      out.text(Tag.LEG_SYMBOL, spell(leg.instrument(), product));
      out.number(Tag.LEG_RATIO_QTY, Math.abs((long) leg.ratio()))
          .code(Tag.LEG_SIDE, side(leg.side(Side.BUY)))
          .text(Tag.LEG_POSITION_EFFECT, booking.legEffect(i));
    }
  }

  private void cancelReject(Report.ChangeRefused report) {
    int reason =
        switch (report.refusal().reason()) {
          case UNKNOWN_ORDER -> report.order() == 0 ? 1 : 0;
          case DUPLICATE -> 6;
          default -> OTHER;
        };
    orderId(report.order());
    Booking booking = Booking.orEmpty(report.booking());
    out.text(Tag.ACCOUNT, booking.account()).text(Tag.SECONDARY_CL_ORD_ID, booking.secondaryId());
    out.text(Tag.CL_ORD_ID, orNone(report.id()))
        .text(Tag.ORIG_CL_ORD_ID, orNone(report.originalId()));
    out.code(Tag.ORD_STATUS, status(report.phase(), report.filled()))
        .code(Tag.CXL_REJ_RESPONSE_TO, report.replace() ? '2' : '1');
    out.number(Tag.CXL_REJ_REASON, reason)
        .time(Tag.TRANSACT_TIME, report.timeMillis())
        .text(Tag.TEXT, report.refusal().text());
  }

  private void massCancelReport(Report.MassCancelled report) {
    String scope = report.scope();
    char type = scope.isEmpty() ? '7' : InstrumentReader.rootOf(scope).equals(scope) ? '2' : '1';
    Refusal refusal = report.refusal();
    out.text(Tag.CL_ORD_ID, report.id())
        .text(Tag.SECONDARY_CL_ORD_ID, Booking.orEmpty(report.booking()).secondaryId())
        .text(Tag.ORDER_ID, NO_ID)
        .code(Tag.MASS_CANCEL_REQUEST_TYPE, type);
    out.code(Tag.MASS_CANCEL_RESPONSE, refusal == null ? type : '0')
        .number(Tag.TOTAL_AFFECTED_ORDERS, report.orders());
    out.text(Tag.SYMBOL, scope).time(Tag.TRANSACT_TIME, report.timeMillis());
    if (refusal != null) {
      out.code(Tag.MASS_CANCEL_REJECT_REASON, '0').text(Tag.TEXT, refusal.text());
    }
  }

  /** Rules R1 to R3. The headline is the event, then the underlying if it is not for all. */
  private void news(Report.Risk report) {
    Refusal refusal = report.refusal();
    String event =
        refusal != null
            ? "refused"
            : report.event().name().toLowerCase(Locale.ROOT).replace('_', '-');
    String headline = ("risk-" + event + " " + report.scope()).strip();
    String text = refusal != null ? refusal.text() : report.detail();
    out.time(Tag.ORIG_TIME, report.timeMillis()).text(Tag.HEADLINE, headline);
    out.number(Tag.LINES_OF_TEXT, 1).text(Tag.TEXT, text.isEmpty() ? headline : text);
  }

  private void quoteAcknowledgement(Report.Quoted report) {
    List<Report.RefusedQuote> refused = report.refused();
    Refusal refusal = refused.isEmpty() ? report.refusal() : refused.get(0).refusal();
    out.text(Tag.QUOTE_ID, report.id())
        .text(Tag.ACCOUNT, Booking.orEmpty(report.booking()).account());
    if (refusal != null && report.taken() == 0) {
      out.number(Tag.QUOTE_STATUS, 5)
          .number(Tag.QUOTE_REJECT_REASON, quoteRejectReason(refusal, OTHER));
    } else {
      out.number(Tag.QUOTE_STATUS, !report.cancel() ? 0 : report.all() ? 4 : 1);
    }
    out.text(Tag.TEXT, refusal == null ? "" : refusal.text());
    if (!refused.isEmpty()) {
      out.number(Tag.NO_QUOTE_SETS, 1)
          .number(Tag.QUOTE_SET_ID, 1)
          .number(Tag.NO_QUOTE_ENTRIES, refused.size());
      for (Report.RefusedQuote quote : refused) {
        out.text(Tag.QUOTE_ENTRY_ID, orNone(quote.id())).text(Tag.SYMBOL, orNone(quote.symbol()));
        // An entry's reasons have no "other"; "invalid price" is the nearest.
        out.number(Tag.QUOTE_ENTRY_REJECT_REASON, quoteRejectReason(quote.refusal(), 8));
      }
    }
  }

  private void orderId(long number) {
    if (number == 0) {
      out.text(Tag.ORDER_ID, NO_ID);
    } else {
      out.id(Tag.ORDER_ID, number);
    }
  }

  private static String spell(String symbol, Product product) {
    int padding = 21 - symbol.length();
    boolean padded =
        product.spelling() == Product.Spelling.PADDED
            || product.spelling() == Product.Spelling.PADDED_SECURITY_ID;
    if (!padded || padding < 1 || padding > 5) {
      return symbol.isEmpty() ? InstrumentReader.NO_SYMBOL : symbol;
    }
    String root = InstrumentReader.rootOf(symbol);
    return root + " ".repeat(padding) + symbol.substring(root.length());
  }

  private static String orNone(String id) {
    return id.isEmpty() ? NO_ID : id;
  }

  private static char side(Side side) {
    return side == Side.BUY ? '1' : '2';
  }

  private static char execType(Report.Execution report) {
    return switch (report.event()) {
      case ACCEPTED -> '0';
      case REFUSED -> '8';
      case REPLACED -> '5';
      case CANCELLED -> report.order().phase() == Phase.EXPIRED ? 'C' : '4';
      case REPRICED, DECREMENTED -> 'D';
      case FILLED, LEG_FILLED -> 'F';
      case STATUS -> 'I';
    };
  }

  private static char status(Phase phase, long filled) {
    return switch (phase) {
      case PENDING -> 'A';
      case LIVE -> filled == 0 ? '0' : '1';
      case FILLED -> '2';
      case CANCELLED -> '4';
      case EXPIRED -> 'C';
      case REFUSED -> '8';
    };
  }

  private static char timeInForce(TimeInForce life) {
    return switch (life) {
      case DAY -> '0';
      case GTC -> '1';
      case IOC -> '3';
      case FOK -> '4';
      case GTD -> '6';
      case CLOSE -> '7';
    };
  }

  private static int rejectReason(Reason reason, @Nullable Subject subject) {
    return switch (reason) {
      case INVALID -> subject == Subject.INSTRUMENT ? 1 : subject == Subject.QUANTITY ? 13 : OTHER;
      case NOT_OPEN -> 2;
      case MEMBER_LIMIT, RISK -> 3;
      case UNKNOWN_ORDER -> 5;
      case DUPLICATE -> 6;
      case UNSUPPORTED -> 11;
      default -> OTHER;
    };
  }

  private static int quoteRejectReason(Refusal refusal, int other) {
    return switch (refusal.reason()) {
      case INVALID ->
          refusal.subject() == Subject.INSTRUMENT
              ? 1
              : refusal.subject() == Subject.QUOTE_SPREAD ? 7 : other;
      case NOT_OPEN -> 2;
      case TICK -> 8;
      case MEMBER_LIMIT, RISK -> 9;
      default -> other;
    };
  }
}
