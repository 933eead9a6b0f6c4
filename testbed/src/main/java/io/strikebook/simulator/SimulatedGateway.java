package io.strikebook.simulator;

import io.strikebook.config.MemberConfig;
import io.strikebook.config.Secret;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.Application;
import io.strikebook.fix.session.FixSession;
import io.strikebook.fix.session.Logon;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.fix.session.SessionContext;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import io.strikebook.reports.StoredReports;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * Drives the gateway's real {@link FixSession} for one connection, on the simulated network and
 * clock. Application messages only name a request or a report, since their fields are not under
 * test.
 */
final class SimulatedGateway implements SessionContext {
  private static final int NEWS_PERCENT = 2;

  private final SimulatedConnection member;
  private final SimulatedCluster cluster;
  private final Address client;
  private final FixSession session;
  private final Deque<ByteBuffer> unread = new ArrayDeque<>();

  /** For each batch, the member's next sequence number once that batch is stored. */
  private final Map<Long, Integer> nextInbound = new HashMap<>();

  private int storedInbound;
  private int unanswered;
  private boolean killed;

  SimulatedGateway(SimulatedConnection member, SimulatedCluster cluster) {
    this.member = member;
    this.cluster = cluster;
    this.client = cluster.connect(this::onAnswer);
    this.session = new FixSession(this, "the simulator", cluster.clock.nowMillis());
    cluster.clock.after(0, this::tick);
  }

  void receive(byte[] bytes) {
    unread.add(ByteBuffer.wrap(bytes));
    cluster.clock.after(0, this::poll);
  }

  /** The member closes its socket. */
  void close() {
    session.onEndOfInput();
  }

  /** Stops as a node that dies does, with no word to the member's machine. */
  void kill() {
    killed = true;
  }

  /** Whether the member's messages below this number are stored, and the books have answered. */
  boolean hasSettled(int sequence) {
    return storedInbound >= sequence && unanswered == 0;
  }

  private void tick() {
    poll();
    if (!killed && !session.isFinished()) {
      cluster.clock.after(session.pollDelayMillis(), this::tick);
    }
  }

  private void onAnswer(Answer answer) {
    if (answer instanceof GatewayProtocol.Update update) {
      storedInbound = Math.max(storedInbound, nextInbound.getOrDefault(update.batch(), 0));
      unanswered = update.unanswered();
    }
    if (!killed) {
      session.onAnswer(answer);
      poll();
    }
  }

  private void poll() {
    for (boolean busy = !killed; busy; ) {
      busy = false;
      while (session.wantsInput() && !unread.isEmpty()) {
        ByteBuffer bytes = unread.getFirst();
        ByteBuffer input = session.input();
        while (bytes.hasRemaining() && input.hasRemaining()) {
          input.put(bytes.get());
        }
        unread.removeIf(each -> !each.hasRemaining());
        busy = true;
      }
      try {
        session.poll(cluster.clock.nowMillis(), cluster.clock.nowMillis());
      } catch (IllegalStateException e) {
        cluster.store.fail(Invariant.NO_EXCEPTION, Address.VENUE, "a FIX session throws " + e);
        return;
      }
      if (session.output().hasRemaining()) {
        member.receive(this, StandardCharsets.ISO_8859_1.decode(session.output()).toString());
        busy = true;
      }
    }
    if (session.isDisconnected()) {
      member.onDisconnect(this);
    }
  }

  @Override
  public long clockToleranceMillis() {
    return 0;
  }

  @Override
  public long takeLogonTurnMillis(String id) {
    return 0;
  }

  @Override
  public MemberConfig authenticate(String id, String secret) {
    return MemberConfig.withDefaults(id, Secret.of(secret));
  }

  @Override
  public long takeMessageTurnMillis(String id) {
    return 0;
  }

  @Override
  public void submit(String id, Message message) {
    if (message instanceof GatewayProtocol.Batch batch) {
      nextInbound.put(batch.number(), batch.nextInbound());
    }
    cluster.submit(client, Address.member(id), message);
  }

  @Override
  public StoredReports storedReports(String id) {
    return new StoredReports(cluster.store.journal, id);
  }

  @Override
  public <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    cluster.clock.after(
        cluster.latencyMillis(),
        () -> {
          task.run();
          poll();
        });
    return task;
  }

  @Override
  public Application startApplication(Logon logon, MessageSender sender) {
    return new Application() {
      @Override
      public MemberRequest read(FixFields message) {
        return member.request(message.number(Tag.MSG_SEQ_NUM));
      }

      @Override
      public boolean isCancel(String type) {
        return false;
      }

      @Override
      public String typeOf(Report report) {
        return SimulatedConnection.REPORT;
      }

      @Override
      public void write(Report report, MessageEncoder out) {
        member.onWritten(report);
        out.number(Tag.EXEC_ID, report.number());
      }

      /** Now and then takes a number between the reports, as market data does. */
      @Override
      public void onWritable() {
        if (cluster.random.percent(NEWS_PERCENT)) {
          sender.send("B", out -> {});
        }
      }
    };
  }
}
