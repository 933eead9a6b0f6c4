package io.strikebook.fix.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.config.DailyReset;
import io.strikebook.config.Fix42Tags;
import io.strikebook.config.MemberConfig;
import io.strikebook.config.Secret;
import io.strikebook.fix.application.ReportWriter;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Product;
import io.strikebook.member.Report;
import io.strikebook.member.Submit;
import io.strikebook.protocol.Side;
import io.strikebook.reports.StoredReports;
import io.strikebook.settings.ClassSettings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import quickfix.DataDictionary;

/**
 * Real sessions of the member M and its real machine, with the network, the journal and the clock
 * in memory. Messages are written with {@code |} between their fields.
 */
final class SessionFixture implements Effects, Journal, ListingDirectory {
  static final String SECRET = "the-secret-of-M";

  /** The id of a request on which the application throws. */
  static final String POISON = "POISON";

  static final long START_MILLIS = Instant.parse("2027-01-04T15:00:00Z").toEpochMilli();
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DataDictionary FIX44 = stockDictionary();

  long nowMillis = START_MILLIS;
  long toleranceMillis = 120_000;
  long messageTurnMillis;
  DailyReset dailyReset;
  int longestText = Integer.MAX_VALUE;

  /** While it is set, the machine's inputs wait, as when the database stalls. */
  boolean stalled;

  private MemberMachine machine = newMachine();
  private final Deque<Runnable> inputs = new ArrayDeque<>();
  private final List<Fact> facts = new ArrayList<>();
  private final List<StoredRow> rows = new ArrayList<>();
  private final Map<Address, Peer> peers = new LinkedHashMap<>();
  private int connections;

  /** A new connection that goes on from this sequence number. */
  Peer connect(int nextOut) {
    Peer peer = new Peer(nextOut);
    peers.put(peer.address, peer);
    return peer;
  }

  /** A member's first connection, after both Logons. */
  Peer logOn() {
    return connect(1).logOn("").expect("35=A|34=1");
  }

  /** Has the machine make a report that no connection asked for. */
  void report(String id) {
    inputs.add(
        () -> machine.handle(Address.client("web"), Submit.repeatable(StatusOnly.request(id))));
    settle();
  }

  void pass(long millis) {
    for (long end = nowMillis + millis; nowMillis < end; ) {
      nowMillis = Math.min(end, nowMillis + 100);
      if (!stalled && machine.deadlineMillis() <= nowMillis) {
        inputs.add(machine::fire);
      }
      settle();
    }
  }

  /** Goes on from a snapshot, as when the machine has moved to another node. */
  void restartMachine() {
    List<Fact> snapshot = machine.snapshot();
    machine = newMachine();
    snapshot.forEach(machine::apply);
  }

  String time(long offsetMillis) {
    return TIME.format(Instant.ofEpochMilli(nowMillis + offsetMillis));
  }

  static String frame(String body) {
    return withChecksum("8=FIX.4.4|9=" + body.length() + "|" + body);
  }

  static String withChecksum(String message) {
    String text = message.replace('|', FixFields.SOH);
    return text + "10=%03d".formatted(text.chars().sum() % 256) + FixFields.SOH;
  }

  private void settle() {
    for (boolean busy = true; busy; ) {
      busy = false;
      for (Peer peer : peers.values()) {
        busy |= peer.exchange();
      }
      while (!stalled && !inputs.isEmpty()) {
        busy = true;
        inputs.removeFirst().run();
        machine.endBatch(false);
        if (!facts.isEmpty()) {
          Step step = new Step(nowMillis, 1, List.copyOf(facts), List.of(), List.of(), List.of());
          rows.add(new StoredRow(rows.size() + 1L, List.of(step)));
          facts.clear();
        }
      }
    }
  }

  private MemberConfig config() {
    return new MemberConfig(
        "M",
        Secret.of(SECRET),
        false,
        1,
        1,
        0,
        Set.of(),
        1,
        dailyReset,
        longestText,
        null,
        Fix42Tags.OFF,
        List.of(),
        Set.of());
  }

  private MemberMachine newMachine() {
    return new MemberMachine("M", this, MemberLimits.UNLIMITED, this);
  }

  private static DataDictionary stockDictionary() {
    try {
      return new DataDictionary("FIX44.xml");
    } catch (quickfix.ConfigError e) {
      throw new AssertionError(e);
    }
  }

  /** One connection: the member's end of it, and the node's services to its session. */
  final class Peer implements SessionContext {
    final FixSession session = new FixSession(this, "the test", nowMillis);
    int nextOut;
    boolean reads = true;
    MessageSender sender;
    private final Address address = Address.client("gateway-" + ++connections);
    private final Deque<Answer> answers = new ArrayDeque<>();
    private final Deque<String> received = new ArrayDeque<>();
    private final StringBuilder unread = new StringBuilder();

    private Peer(int nextOut) {
      this.nextOut = nextOut;
    }

    Peer logOn(String more) {
      return send("A", "98=0|108=30|554=" + SECRET + more);
    }

    Peer send(String type, String body) {
      return write(encode(type, nextOut++, body));
    }

    Peer send(String type, int sequence, String body) {
      return write(encode(type, sequence, body));
    }

    Peer resend(String type, int sequence, String body) {
      return send(type, sequence, "43=Y|122=" + time(-1_000) + "|" + body);
    }

    String encode(String type, int sequence, String body) {
      return frame(header(type, sequence) + (body.isEmpty() ? "" : body + "|"));
    }

    String header(String type, int sequence) {
      return "35=%s|34=%s|49=M|52=%s|56=STRIKEBOOK|".formatted(type, sequence, time(0));
    }

    Peer write(String bytes) {
      unread.append(bytes);
      settle();
      return this;
    }

    int unreadBytes() {
      return unread.length();
    }

    /** All that has come since the last call, which the stock dictionary must find valid. */
    List<String> take() {
      settle();
      List<String> messages = List.copyOf(received);
      received.clear();
      for (String message : messages) {
        try {
          FIX44.validate(new quickfix.Message(message.replace('|', FixFields.SOH), FIX44, true));
        } catch (Exception e) {
          throw new AssertionError("not valid FIX: " + message, e);
        }
      }
      return messages;
    }

    /** Exactly these messages must have come, each with these fields; * ends a prefix. */
    Peer expect(String... expected) {
      List<String> messages = take();
      assertThat(messages).hasSameSizeAs(expected);
      for (int i = 0; i < expected.length; i++) {
        for (String field : expected[i].split("\\|", -1)) {
          assertThat(messages.get(i)).contains("|" + (field + "|").replace("*|", ""));
        }
      }
      return this;
    }

    /** Shows that the session goes on, and that it expects {@link #nextOut}. */
    Peer expectInStep() {
      return send("1", "112=in-step").expect("35=0|112=in-step");
    }

    void expectDisconnect() {
      expect();
      assertThat(session.isDisconnected()).isTrue();
    }

    void logOut() {
      send("5", "").expect("35=5").expectDisconnect();
    }

    /** Ends the connection as the death of its node does, with no word to anybody. */
    void kill() {
      peers.remove(address);
    }

    private boolean exchange() {
      int count = session.wantsInput() ? Math.min(unread.length(), session.input().remaining()) : 0;
      session.input().put(unread.substring(0, count).getBytes(ISO_8859_1));
      unread.delete(0, count);
      boolean busy = count > 0 || !answers.isEmpty();
      while (!answers.isEmpty()) {
        session.onAnswer(answers.removeFirst());
      }
      session.poll(nowMillis, nowMillis);
      if (reads && session.output().hasRemaining()) {
        String text = ISO_8859_1.decode(session.output()).toString().replace(FixFields.SOH, '|');
        received.addAll(List.of(text.split("(?<=\\|10=\\d{3}\\|)")));
        return true;
      }
      return busy;
    }

    @Override
    public long clockToleranceMillis() {
      return toleranceMillis;
    }

    @Override
    public long takeLogonTurnMillis(String member) {
      return 0;
    }

    @Override
    public MemberConfig authenticate(String member, String secret) {
      return member.equals("M") && secret.equals(SECRET) ? config() : null;
    }

    @Override
    public long takeMessageTurnMillis(String member) {
      return messageTurnMillis;
    }

    @Override
    public void submit(String member, Message message) {
      inputs.add(() -> machine.handle(address, message));
    }

    @Override
    public StoredReports storedReports(String member) {
      return new StoredReports(SessionFixture.this, member);
    }

    @Override
    public <T> Future<T> inBackground(Callable<T> work) {
      FutureTask<T> task = new FutureTask<>(work);
      inputs.add(task);
      return task;
    }

    @Override
    public Application startApplication(Logon logon, MessageSender sender) {
      this.sender = sender;
      return new StatusOnly();
    }
  }

  /** Knows one request, for an order's status, which makes one report. */
  private static final class StatusOnly implements Application {
    @Override
    public MemberRequest read(FixFields message) throws quickfix.UnsupportedMessageType {
      if (!message.type().equals("H")) {
        throw new quickfix.UnsupportedMessageType();
      }
      if (message.is(Tag.CL_ORD_ID, POISON)) {
        throw new IllegalStateException("a planted fault");
      }
      return request(message.required(Tag.CL_ORD_ID));
    }

    static MemberRequest request(String id) {
      return new MemberRequest.Inquiry(
          "", MemberRequest.Target.of(id), Product.series("XYZ270618C00010000"), Side.BUY);
    }

    @Override
    public boolean isCancel(String type) {
      return false;
    }

    @Override
    public String typeOf(Report report) {
      return ReportWriter.typeOf(report);
    }

    @Override
    public void write(Report report, MessageEncoder out) {
      new ReportWriter(out, Fix42Tags.OFF).write(report);
    }
  }

  @Override
  public long nowMillis() {
    return nowMillis;
  }

  @Override
  public void record(Fact fact) {
    facts.add(fact);
  }

  @Override
  public void tell(Address client, Answer answer) {
    if (peers.containsKey(client)) {
      peers.get(client).answers.add(answer);
    }
  }

  @Override
  public void send(Address to, Message message) {
    throw new AssertionError("nothing is listed, so no book is asked");
  }

  @Override
  public void publish(Notice notice) {
    throw new AssertionError("a member's machine makes nothing public");
  }

  @Override
  public void because(Supplier<String> explanation) {}

  @Override
  public List<StoredRow> read(Address member, long first, int limit) {
    return rows.stream().skip(first - 1).limit(limit).toList();
  }

  @Override
  public long lastNumber(Address member) {
    return rows.size();
  }

  @Override
  public List<Address> machines() {
    return List.of(Address.member("M"));
  }

  @Override
  public LocalDate tradeDate() {
    return LocalDate.of(2027, 1, 4);
  }

  @Override
  public ClassSettings settings(String root) {
    return null;
  }

  @Override
  public ClassSettings settingsOfSeries(String symbol) {
    return null;
  }
}
