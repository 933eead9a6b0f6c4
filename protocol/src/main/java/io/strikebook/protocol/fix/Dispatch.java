package io.strikebook.protocol.fix;

import io.strikebook.protocol.Reason;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import quickfix.ApplicationAdapter;
import quickfix.DoNotSend;
import quickfix.Group;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.ClOrdID;
import quickfix.field.Headline;
import quickfix.field.LastFragment;
import quickfix.field.LastRptRequested;
import quickfix.field.LinesOfText;
import quickfix.field.MDReqID;
import quickfix.field.MassCancelResponse;
import quickfix.field.MassStatusReqID;
import quickfix.field.MsgDirection;
import quickfix.field.MsgType;
import quickfix.field.NoMsgTypes;
import quickfix.field.NoQuoteEntries;
import quickfix.field.NoQuoteSets;
import quickfix.field.NoRelatedSym;
import quickfix.field.OrdRejReason;
import quickfix.field.Password;
import quickfix.field.QuoteEntryID;
import quickfix.field.QuoteID;
import quickfix.field.QuoteStatus;
import quickfix.field.RefMsgType;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.SecurityReqID;
import quickfix.field.SecurityResponseID;
import quickfix.field.Symbol;
import quickfix.field.Text;
import quickfix.field.TotNumReports;
import quickfix.field.TotalAffectedOrders;
import quickfix.field.TradSesReqID;
import quickfix.field.TradSesStatus;
import quickfix.field.TradingSessionID;

/** Completes the client's Logons, and turns the venue's messages into calls of its listener. */
final class Dispatch extends ApplicationAdapter {
  private static final String RISK_NEWS = "risk-";

  /** Empty once the first Logon is answered; else the cause of its refusal. */
  final CompletableFuture<String> firstLogon = new CompletableFuture<>();

  final Subscriptions subscriptions = new Subscriptions();

  /** The series of each security list whose last fragment has not come. */
  private final Map<String, List<String>> fragments = new ConcurrentHashMap<>();

  private final String secret;
  private final boolean resets;
  private final boolean wantsAuctions;
  private final Listener listener;

  Dispatch(String secret, boolean resets, boolean wantsAuctions, Listener listener) {
    this.secret = secret;
    this.resets = resets;
    this.wantsAuctions = wantsAuctions;
    this.listener = listener;
  }

  @Override
  public void toAdmin(Message message, SessionID session) {
    if (!typeOf(message).equals(MsgType.LOGON)) {
      return;
    }
    subscriptions.onLogonSent(message);
    message.setString(Password.FIELD, secret);
    if (resets && !firstLogon.isDone()) {
      message.setBoolean(ResetSeqNumFlag.FIELD, true);
    }
    if (wantsAuctions) {
      Group type = new Group(NoMsgTypes.FIELD, RefMsgType.FIELD);
      type.setString(RefMsgType.FIELD, MsgType.INDICATION_OF_INTEREST);
      type.setChar(MsgDirection.FIELD, MsgDirection.RECEIVE);
      message.addGroup(type);
    }
  }

  @Override
  public void onLogon(SessionID session) {
    fragments.clear();
    subscriptions.onLogon(Session.lookupSession(session));
    firstLogon.complete("");
    listener.onLogon();
  }

  @Override
  public void onLogout(SessionID session) {
    subscriptions.onLogout();
    listener.onLogout();
  }

  @Override
  public void toApp(Message message, SessionID session) throws DoNotSend {
    if (subscriptions.isStale(message)) {
      throw new DoNotSend();
    }
  }

  @Override
  public void fromAdmin(Message message, SessionID session) {
    if (typeOf(message).equals(MsgType.LOGOUT)) {
      firstLogon.complete("the venue refused the logon: " + Wire.text(message, Text.FIELD));
    } else if (typeOf(message).equals(MsgType.REJECT)) {
      listener.onRefusal("", Wire.text(message, Text.FIELD));
    }
  }

  @Override
  public void fromApp(Message message, SessionID session) {
    switch (typeOf(message)) {
      case MsgType.EXECUTION_REPORT -> execution(message);
      case MsgType.INDICATION_OF_INTEREST -> listener.onAuction(new AuctionInvitation(message));
      case MsgType.MASS_QUOTE_ACKNOWLEDGEMENT -> quotes(message);
      case MsgType.ORDER_MASS_CANCEL_REPORT -> massCancel(message);
      case MsgType.ORDER_CANCEL_REJECT -> refusal(message, ClOrdID.FIELD);
      case MsgType.BUSINESS_MESSAGE_REJECT -> queryRefusal(message, BusinessRejectRefID.FIELD);
      case MsgType.MARKET_DATA_REQUEST_REJECT -> queryRefusal(message, MDReqID.FIELD);
      case MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH ->
          listener.onBook(Wire.text(message, MDReqID.FIELD), new BookUpdate(message));
      case MsgType.SECURITY_LIST -> securityList(message);
      case MsgType.TRADING_SESSION_STATUS -> sessionStatus(message);
      case MsgType.NEWS -> news(message);
      default -> {}
    }
  }

  private void execution(Message message) {
    String massStatus = Wire.text(message, MassStatusReqID.FIELD);
    int orders = (int) Wire.quantity(message, TotNumReports.FIELD);
    if (massStatus.isEmpty() || orders > 0) {
      listener.onExecution(new Execution(message));
    } else if (Wire.quantity(message, OrdRejReason.FIELD) != OrdRejReason.UNKNOWN_ORDER) {
      refusal(message, MassStatusReqID.FIELD);
      return;
    }
    if (Wire.text(message, LastRptRequested.FIELD).equals("Y")) {
      listener.onMassStatus(massStatus, orders);
    }
  }

  private void news(Message message) {
    String[] words = Wire.text(message, Headline.FIELD).split(" ", 2);
    if (words[0].startsWith(RISK_NEWS)) {
      listener.onRisk(
          words[0].substring(RISK_NEWS.length()),
          words.length == 1 ? "" : words[1],
          Wire.text(message.getGroups(LinesOfText.FIELD).get(0), Text.FIELD));
    }
  }

  private void quotes(Message message) {
    if (Wire.quantity(message, QuoteStatus.FIELD) == QuoteStatus.REJECTED) {
      refusal(message, QuoteID.FIELD);
      return;
    }
    List<String> refused =
        message.getGroups(NoQuoteSets.FIELD).stream()
            .flatMap(set -> set.getGroups(NoQuoteEntries.FIELD).stream())
            .map(entry -> Wire.text(entry, QuoteEntryID.FIELD))
            .toList();
    listener.onQuotes(Wire.text(message, QuoteID.FIELD), refused, Wire.text(message, Text.FIELD));
  }

  private void massCancel(Message message) {
    if (Wire.text(message, MassCancelResponse.FIELD).equals("0")) {
      refusal(message, ClOrdID.FIELD);
    } else {
      listener.onMassCancel(
          Wire.text(message, ClOrdID.FIELD),
          (int) Wire.quantity(message, TotalAffectedOrders.FIELD));
    }
  }

  private void securityList(Message message) {
    String id = Wire.text(message, SecurityReqID.FIELD);
    List<String> series =
        fragments.computeIfAbsent(
            Wire.text(message, SecurityResponseID.FIELD), any -> new ArrayList<>());
    message
        .getGroups(NoRelatedSym.FIELD)
        .forEach(entry -> series.add(Wire.text(entry, Symbol.FIELD)));
    if (Wire.text(message, LastFragment.FIELD).equals("Y")) {
      fragments.remove(Wire.text(message, SecurityResponseID.FIELD));
      listener.onSeries(id, List.copyOf(series));
    }
  }

  private void sessionStatus(Message message) {
    int status = (int) Wire.quantity(message, TradSesStatus.FIELD);
    if (status == TradSesStatus.REQUEST_REJECTED) {
      queryRefusal(message, TradSesReqID.FIELD);
      return;
    }
    boolean global = Wire.text(message, TradingSessionID.FIELD).equals("GLOBAL");
    listener.onSession(
        Wire.text(message, TradSesReqID.FIELD),
        LocalDate.parse(Wire.text(message, Text.FIELD)),
        switch (status) {
          case TradSesStatus.OPEN -> global ? SessionState.GLOBAL : SessionState.REGULAR;
          case TradSesStatus.PRE_CLOSE -> SessionState.CLOSING;
          default -> SessionState.CLOSED;
        });
  }

  private void queryRefusal(Message message, int idTag) {
    // A duplicate's id is that of a subscription that goes on.
    if (!Wire.text(message, Text.FIELD).startsWith(Reason.DUPLICATE.toString())) {
      subscriptions.forget(Wire.text(message, idTag));
    }
    refusal(message, idTag);
  }

  private void refusal(Message message, int idTag) {
    listener.onRefusal(Wire.text(message, idTag), Wire.text(message, Text.FIELD));
  }

  private static String typeOf(Message message) {
    return Wire.text(message.getHeader(), MsgType.FIELD);
  }
}
