package io.strikebook.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FileStoreFactory;
import quickfix.InvalidMessage;
import quickfix.LogFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** A member on plain QuickFIX/J, with the stock dictionary, validation on, and a store on disk. */
final class StockMember extends ApplicationAdapter implements AutoCloseable {
  /** The types of the session's own messages, both ways, but for heartbeats and test requests. */
  final List<String> sessionTraffic = new CopyOnWriteArrayList<>();

  private final BlockingQueue<String> reports = new LinkedBlockingQueue<>();
  private final Semaphore logons = new Semaphore(0);
  private final SessionID id;
  private final SocketInitiator initiator;

  StockMember(String member, int port, Path store) throws ConfigError, InterruptedException {
    id = new SessionID("FIX.4.4", member, "STRIKEBOOK");
    SessionSettings settings = new SessionSettings();
    Map.of(
            "ConnectionType",
            "initiator",
            "NonStopSession",
            "Y",
            "HeartBtInt",
            "30",
            "LogonTimeout",
            "60",
            "ReconnectInterval",
            "1",
            "DataDictionary",
            "FIX44.xml",
            "SocketConnectHost",
            "127.0.0.1",
            "SocketConnectPort",
            "" + port,
            "FileStorePath",
            store.toString())
        .forEach((name, value) -> settings.setString(id, name, value));
    initiator =
        new SocketInitiator(
            this,
            new FileStoreFactory(settings),
            settings,
            new CompositeLogFactory(new LogFactory[0]),
            new DefaultMessageFactory());
    initiator.start();
    assertThat(logons.tryAcquire(90, TimeUnit.SECONDS)).as("the logon of %s", member).isTrue();
  }

  /** Sends the fields as the engine orders them, with their groups. */
  void send(String type, String fields) throws InvalidMessage {
    Session session = Session.lookupSession(id);
    String text = RawMember.frame("35=" + type + "|" + fields + "|");
    Message message = new Message(text, session.getDataDictionary(), false);
    message.setUtcTimeStamp(Tag.TRANSACT_TIME, LocalDateTime.now(ZoneOffset.UTC));
    session.send(message);
  }

  /** The next application message that the engine has found valid. */
  String next() throws InterruptedException {
    return reports.poll(90, TimeUnit.SECONDS);
  }

  void expect(String fields) throws InterruptedException {
    RawMember.assertHas(next(), fields);
  }

  @Override
  public void onLogon(SessionID session) {
    logons.release();
  }

  @Override
  public void toAdmin(Message message, SessionID session) {
    if (note(message).equals("A")) {
      message.setString(Tag.PASSWORD, SharedVenue.secretOf(id.getSenderCompID()));
    }
  }

  @Override
  public void fromAdmin(Message message, SessionID session) {
    note(message);
  }

  @Override
  public void fromApp(Message message, SessionID session) {
    reports.add(message.toString().replace(FixFields.SOH, '|'));
  }

  @Override
  public void close() {
    initiator.stop();
  }

  private String note(Message message) {
    String type = message.getHeader().getOptionalString(Tag.MSG_TYPE).orElseThrow();
    if (!type.equals("0") && !type.equals("1")) {
      sessionTraffic.add(type);
    }
    return type;
  }
}
