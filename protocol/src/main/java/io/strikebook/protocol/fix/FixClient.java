package io.strikebook.protocol.fix;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.SelfTradePrevention;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.DefaultSessionFactory;
import quickfix.FileStoreFactory;
import quickfix.Group;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.MessageStoreFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.field.Account;
import quickfix.field.ClOrdID;
import quickfix.field.MassCancelRequestType;
import quickfix.field.MassStatusReqID;
import quickfix.field.MassStatusReqType;
import quickfix.field.MsgType;
import quickfix.field.NoQuoteEntries;
import quickfix.field.NoQuoteSets;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.QuoteCancelType;
import quickfix.field.QuoteID;
import quickfix.field.QuoteSetID;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;

/**
 * One member's FIX session. Any thread may send, and no send waits: answers go to the {@link
 * Listener}. If its node is lost, the client logs on to the next with its sequence numbers, so that
 * what it has sent meanwhile is entered once, and what it has missed is reported once.
 */
public final class FixClient implements AutoCloseable {
  private static final String DICTIONARY = "io/strikebook/protocol/fix/strikebook-fix44.xml";
  private static final AtomicLong CLIENTS = new AtomicLong();

  private final Failover initiator;
  private final Session session;
  private final Subscriptions subscriptions;

  private FixClient(Failover initiator, Session session, Subscriptions subscriptions) {
    this.subscriptions = subscriptions;
    this.initiator = initiator;
    this.session = session;
  }

  /** Starts to describe a member's session. */
  public static Builder member(String id, String secret) {
    return new Builder(id, secret);
  }

  /** Enters an order, or a response to an auction. */
  public void enter(Order order) {
    send(order.toMessage());
  }

  /** Enters a C-AIM or a QCC. */
  public void enter(Cross cross) {
    send(cross.toMessage());
  }

  /**
   * Gives a simple or complex order a new id, total and limit (rule B7). It need not wait for the
   * answer to the order, or to an earlier replace.
   *
   * @param limit {@link Price#NONE} for a market order
   */
  public void replace(String id, String originalId, long quantity, long limit) {
    Message message = change(MsgType.ORDER_CANCEL_REPLACE_REQUEST, id, originalId);
    message.setString(OrderQty.FIELD, Long.toString(quantity));
    message.setChar(OrdType.FIELD, limit == NONE ? OrdType.MARKET : OrdType.LIMIT);
    if (limit != NONE) {
      message.setString(quickfix.field.Price.FIELD, Price.format(limit));
    }
    send(message);
  }

  /** Cancels an order or a response. The cancel needs a new id of its own. */
  public void cancel(String id, String originalId) {
    send(change(MsgType.ORDER_CANCEL_REQUEST, id, originalId));
  }

  /** Asks for an execution of the type {@code STATUS}. */
  public void status(String orderId) {
    Message message = Wire.message(MsgType.ORDER_STATUS_REQUEST);
    message.setString(ClOrdID.FIELD, Wire.checked(orderId));
    send(message);
  }

  /** Asks for every open order; see {@link Listener#onMassStatus}. */
  public void massStatus(String id) {
    send(massStatus(id, MassStatusReqType.STATUS_FOR_ALL_ORDERS));
  }

  /** Asks for the open orders in one series, or in all the series and strategies of one root. */
  public void massStatus(String id, String symbolOrRoot) {
    Message message = massStatus(id, OccSymbol.isRoot(symbolOrRoot) ? 2 : 1);
    message.setString(Symbol.FIELD, Wire.checked(symbolOrRoot));
    send(message);
  }

  /** Cancels all orders, and no quotes. */
  public void cancelOrders(String id) {
    send(massCancel(id, MassCancelRequestType.CANCEL_ALL_ORDERS));
  }

  /** Cancels the orders in one series, or in all the series and strategies of one root. */
  public void cancelOrders(String id, String symbolOrRoot) {
    Message message = massCancel(id, OccSymbol.isRoot(symbolOrRoot) ? '2' : '1');
    message.setString(Symbol.FIELD, Wire.checked(symbolOrRoot));
    send(message);
  }

  /** Cancels the orders of one account. */
  public void cancelAccountOrders(String id, String account) {
    Message message = massCancel(id, MassCancelRequestType.CANCEL_ALL_ORDERS);
    message.setString(Account.FIELD, Wire.checked(account));
    send(message);
  }

  /** Cancels all orders and quotes, and has new ones refused until a reset (rule R3). */
  public void killSwitch(String id) {
    send(killing(massCancel(id, MassCancelRequestType.CANCEL_ALL_ORDERS)));
  }

  /** As {@link #killSwitch(String)}, for the classes of one underlying. */
  public void killSwitch(String id, String underlying) {
    Message message = massCancel(id, '2');
    message.setString(Symbol.FIELD, Wire.checked(underlying));
    send(killing(message));
  }

  /** Ends the lockouts of the quotes' underlyings (rule R2), and sends up to 200 quotes. */
  public void resetRiskAndQuote(String id, List<Quote> quotes) {
    Message message = massQuote(id, quotes);
    message.setString(Wire.RISK_RESET, "S");
    send(message);
  }

  /** Sends up to 200 quotes. */
  public void quote(String id, List<Quote> quotes) {
    send(massQuote(id, quotes));
  }

  /** Sends up to 200 quotes, with a self-trade prevention in place of the member's default. */
  public void quote(String id, List<Quote> quotes, SelfTradePrevention prevention) {
    Message message = massQuote(id, quotes);
    message.setString(Wire.PREVENT_MATCH, Wire.preventMatch(prevention));
    send(message);
  }

  private static Message massQuote(String id, List<Quote> quotes) {
    Message message = Wire.message(MsgType.MASS_QUOTE);
    message.setString(QuoteID.FIELD, Wire.checked(id));
    Group set = new Group(NoQuoteSets.FIELD, QuoteSetID.FIELD);
    set.setString(QuoteSetID.FIELD, "1");
    quotes.forEach(quote -> set.addGroupRef(quote.toEntry()));
    message.addGroupRef(set);
    return message;
  }

  /** Cancels all quotes. */
  public void cancelQuotes(String id) {
    send(quoteCancel(id, QuoteCancelType.CANCEL_ALL_QUOTES));
  }

  /** Cancels the quote in one series, or those in all the series of one root. */
  public void cancelQuotes(String id, String symbolOrRoot) {
    Message message = quoteCancel(id, OccSymbol.isRoot(symbolOrRoot) ? 3 : 1);
    Group entry = new Group(NoQuoteEntries.FIELD, Symbol.FIELD);
    entry.setString(Symbol.FIELD, Wire.checked(symbolOrRoot));
    message.addGroupRef(entry);
    send(message);
  }

  /** Asks for public data once. The answer is lost if the connection ends before it has come. */
  public void ask(DataQuery query) {
    send(query.toMessage(SubscriptionRequestType.SNAPSHOT));
  }

  /** Asks for public data and its changes. After a lost connection it starts again by itself. */
  public void subscribe(DataQuery query) {
    subscriptions.add(query);
  }

  /** Ends a subscription. */
  public void unsubscribe(String id) {
    subscriptions.remove(id);
  }

  /** Whether the client has a connection just now. */
  public boolean isLoggedOn() {
    return session.isLoggedOn();
  }

  /** Logs out. */
  @Override
  public void close() {
    initiator.disconnect(false);
  }

  private void send(Message message) {
    // Without a connection the session keeps the message, and the venue asks for it at the logon.
    session.send(message);
  }

  private static Message change(String type, String id, String originalId) {
    Message message = Wire.timed(type);
    message.setString(ClOrdID.FIELD, Wire.checked(id));
    message.setString(OrigClOrdID.FIELD, Wire.checked(originalId));
    return message;
  }

  private static Message massCancel(String id, char type) {
    Message message = Wire.timed(MsgType.ORDER_MASS_CANCEL_REQUEST);
    message.setString(ClOrdID.FIELD, Wire.checked(id));
    message.setChar(MassCancelRequestType.FIELD, type);
    return message;
  }

  private static Message killing(Message massCancel) {
    massCancel.setBoolean(Wire.MASS_CANCEL_QUOTES, true);
    massCancel.setBoolean(Wire.MASS_CANCEL_LOCK_OUT, true);
    return massCancel;
  }

  private static Message massStatus(String id, int type) {
    Message message = Wire.message(MsgType.ORDER_MASS_STATUS_REQUEST);
    message.setString(MassStatusReqID.FIELD, Wire.checked(id));
    message.setInt(MassStatusReqType.FIELD, type);
    return message;
  }

  private static Message quoteCancel(String id, int type) {
    Message message = Wire.message(MsgType.QUOTE_CANCEL);
    message.setString(QuoteID.FIELD, Wire.checked(id));
    message.setInt(QuoteCancelType.FIELD, type);
    return message;
  }

  /** Says where and how a client logs on. */
  public static final class Builder {
    private static final int LOGON_SECONDS = 30;

    private final String member;
    private final String secret;
    private final Map<String, String> settings = new HashMap<>();
    private final List<InetSocketAddress> nodes = new ArrayList<>();
    private boolean wantsAuctions;
    private Optional<SSLContext> tls = Optional.empty();

    private Builder(String member, String secret) {
      this.member = Wire.checked(member);
      this.secret = Wire.checked(secret);
      settings.put("ConnectionType", "initiator");
      settings.put("NonStopSession", "Y");
      settings.put("HeartBtInt", "5");
      // The session takes this as the least time between two Logons that get no answer.
      settings.put("ReconnectInterval", "1");
      settings.put("LogonTimeout", Integer.toString(LOGON_SECONDS));
      settings.put("DataDictionary", DICTIONARY);
      // Later releases of the venue may add fields and values.
      settings.put("ValidateIncomingMessage", "N");
      settings.put("CheckLatency", "N");
    }

    /** Adds a node's FIX port. The first is tried first. */
    public Builder node(String host, int port) {
      nodes.add(InetSocketAddress.createUnresolved(host, port));
      return this;
    }

    /**
     * Speaks TLS with this context's keys and trust, and requires each node's certificate to name
     * the host that was given to {@link #node}.
     */
    public Builder tls(SSLContext context) {
      tls = Optional.of(context);
      return this;
    }

    /** Asks for auction notices. */
    public Builder auctionNotices() {
      wantsAuctions = true;
      return this;
    }

    /**
     * Keeps the sequence numbers and sent messages in a folder, so that the next client goes on
     * from them. Without one, a client's first Logon resets the numbers.
     */
    public Builder storeIn(Path folder) {
      settings.put(FileStoreFactory.SETTING_FILE_STORE_PATH, folder.toString());
      return this;
    }

    /** Sets a QuickFIX/J session setting, such as {@code HeartBtInt} (5). */
    public Builder setting(String name, String value) {
      settings.put(name, value);
      return this;
    }

    /**
     * Logs on.
     *
     * @throws IOException if the Logon is refused, or no node has answered within 30 seconds
     */
    public FixClient connect(Listener listener) throws IOException, InterruptedException {
      if (nodes.isEmpty()) {
        throw new IllegalArgumentException("the client has no node; name one with node()");
      }
      if (tls.isPresent() && settings.containsKey("SocketUseSSL")) {
        throw new IllegalArgumentException("tls() takes the place of SocketUseSSL; give only one");
      }
      boolean stored = settings.containsKey(FileStoreFactory.SETTING_FILE_STORE_PATH);
      SessionID id =
          new SessionID(
              "FIX.4.4",
              member,
              "STRIKEBOOK",
              stored ? "" : Long.toString(CLIENTS.incrementAndGet()));
      SessionSettings all = new SessionSettings();
      settings.forEach((name, value) -> all.setString(id, name, value));
      Dispatch dispatch = new Dispatch(secret, !stored, wantsAuctions, listener);
      MessageStoreFactory store = stored ? new FileStoreFactory(all) : any -> inMemory();
      Session session;
      Failover initiator;
      try {

        session =
            new DefaultSessionFactory(
                    dispatch,
                    store,
                    any -> new LogonRejects(dispatch.firstLogon),
                    new DefaultMessageFactory())
                .create(id, all);
        initiator = new Failover(session, all, List.copyOf(nodes));
        if (tls.isPresent()) {
          initiator.setIoFilterChainBuilder(
              new VerifiedTls(tls.get(), initiator::node, dispatch.firstLogon::complete));
        }
        initiator.connect();
      } catch (ConfigError e) {
        throw new IllegalArgumentException(
            "the session's settings are wrong: " + e.getMessage(), e);
      }
      String refusal = "the logon was interrupted";
      try {
        refusal = dispatch.firstLogon.get(LOGON_SECONDS, TimeUnit.SECONDS);
      } catch (ExecutionException | TimeoutException e) {
        refusal =
            "no node answered the logon of " + member + " within " + LOGON_SECONDS + " seconds";
      } finally {
        if (!refusal.isEmpty()) {
          initiator.disconnect(true);
        }
      }
      if (!refusal.isEmpty()) {
        throw new IOException(refusal);
      }
      return new FixClient(initiator, session, dispatch.subscriptions);
    }

    private static MessageStore inMemory() {
      try {
        return new RecentMessages();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
