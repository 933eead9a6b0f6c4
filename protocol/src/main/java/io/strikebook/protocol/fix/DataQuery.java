package io.strikebook.protocol.fix;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateType;
import quickfix.field.MarketDepth;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntryTypes;
import quickfix.field.NoRelatedSym;
import quickfix.field.SecurityListRequestType;
import quickfix.field.SecurityReqID;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;
import quickfix.field.TradSesReqID;

/**
 * A request for public data, for {@link FixClient#ask} or {@link FixClient#subscribe}. Its id must
 * differ from those of the requests that are still open. It is immutable.
 */
public final class DataQuery {
  private final String id;
  private final String type;
  private final int idTag;
  private final Consumer<Message> fields;

  private DataQuery(String id, String type, int idTag, Consumer<Message> fields) {
    this.id = Wire.checked(id);
    this.type = type;
    this.idTag = idTag;
    this.fields = fields;
  }

  /**
   * The books and trades of some series; see {@link Listener#onBook}.
   *
   * @param depth 1 to 100 levels on each side
   * @param symbolsOrRoots a root stands for all the series that its class has now
   */
  public static DataQuery books(String id, int depth, List<String> symbolsOrRoots) {
    return marketData(id, depth, symbolsOrRoots.stream().map(DataQuery::related).toList());
  }

  /** The book and trades of a strategy, with prices for the legs as they are written here. */
  public static DataQuery strategy(String id, int depth, String root, List<Leg> legs) {
    Group related = related(root);
    Order.complex(id, Side.BUY, 1, root, legs).addLegs(related, Map.of());
    return marketData(id, depth, List.of(related));
  }

  /** Every listed series; see {@link Listener#onSeries}. */
  public static DataQuery series(String id) {
    return new DataQuery(
        id,
        MsgType.SECURITY_LIST_REQUEST,
        SecurityReqID.FIELD,
        message ->
            message.setInt(SecurityListRequestType.FIELD, SecurityListRequestType.ALL_SECURITIES));
  }

  /** The listed series of one class. */
  public static DataQuery series(String id, String root) {
    Wire.checked(root);
    return new DataQuery(
        id,
        MsgType.SECURITY_LIST_REQUEST,
        SecurityReqID.FIELD,
        message -> {
          message.setInt(SecurityListRequestType.FIELD, SecurityListRequestType.SYMBOL);
          message.setString(Symbol.FIELD, root);
        });
  }

  /** The trading day and its session; see {@link Listener#onSession}. */
  public static DataQuery session(String id) {
    return new DataQuery(
        id, MsgType.TRADING_SESSION_STATUS_REQUEST, TradSesReqID.FIELD, message -> {});
  }

  String id() {
    return id;
  }

  Message toMessage(char subscriptionType) {
    Message message = Wire.message(type);
    message.setString(idTag, id);
    message.setChar(SubscriptionRequestType.FIELD, subscriptionType);
    fields.accept(message);
    return message;
  }

  private static DataQuery marketData(String id, int depth, List<Group> instruments) {
    return new DataQuery(
        id,
        MsgType.MARKET_DATA_REQUEST,
        MDReqID.FIELD,
        message -> {
          message.setInt(MarketDepth.FIELD, depth);
          message.setInt(MDUpdateType.FIELD, MDUpdateType.FULL_REFRESH);
          for (char type : new char[] {MDEntryType.BID, MDEntryType.OFFER, MDEntryType.TRADE}) {
            Group entry = new Group(NoMDEntryTypes.FIELD, MDEntryType.FIELD);
            entry.setChar(MDEntryType.FIELD, type);
            message.addGroupRef(entry);
          }
          instruments.forEach(message::addGroup);
        });
  }

  private static Group related(String symbol) {
    Group related = new Group(NoRelatedSym.FIELD, Symbol.FIELD);
    related.setString(Symbol.FIELD, Wire.checked(symbol));
    return related;
  }
}
