package io.strikebook.participants;

import static java.util.Objects.requireNonNull;

import io.strikebook.access.VenueAccess;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.fix.AuctionInvitation;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Quote;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One member's connection, with its unanswered requests and its open orders. */
final class MemberConnection implements Listener, AutoCloseable {
  /** The id under which the fills of every quote are reported. */
  static final String QUOTE_ID = "quote";

  private static final int MOST_OPEN = 40;
  private static final long RECANCEL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record Request(long dueNanos, @Nullable TrackedOrder tracked, Runnable then) {}

  private final ParticipantContext context;
  private final RuleEvidence evidence;
  private final @Nullable Ledger ledger;

  /** Ids must be new on the day, whatever ran before. */
  private final String idPrefix = Long.toString(System.currentTimeMillis(), 36) + "-";

  private final Map<String, Request> unanswered = new LinkedHashMap<>();

  /** By the venue's id, oldest first. */
  private final Map<String, TrackedOrder> open = new LinkedHashMap<>();

  private @Nullable FixClient client;
  private long ids;

  /** Who hears the auctions of each class, by its root. */
  final Map<String, Consumer<AuctionInvitation>> responders = new HashMap<>();

  /** Who hears of this member's trips, lockouts and resets. */
  Consumer<String> riskEvents = event -> {};

  MemberConnection(ParticipantContext context, String member, @Nullable Ledger ledger) {
    this.context = context;
    this.evidence = new RuleEvidence(context, member);
    this.ledger = ledger;
  }

  void connect(VenueAccess access, int member) throws IOException, InterruptedException {
    FixClient connected = access.connect(member, !responders.isEmpty(), this);
    synchronized (context) {
      client = connected;
    }
  }

  void enter(TrackedOrder tracked) {
    client().enter(register(tracked));
  }

  void cross(TrackedOrder first, TrackedOrder second, BiFunction<Order, Order, Cross> cross) {
    client().enter(cross.apply(register(first), register(second)));
  }

  void replace(TrackedOrder tracked, long quantity, long limit) {
    String what = "replace " + tracked.id + " " + quantity + " " + Price.format(limit);
    client().replace(request(what, null, () -> {}), tracked.id, quantity, limit);
  }

  /** Tries again later, as an order in an auction cannot be cancelled. */
  void cancel(TrackedOrder tracked) {
    tracked.replaceableIn = null;
    tracked.expiresNanos = System.nanoTime() + RECANCEL_NANOS;
    client().cancel(request("cancel " + tracked.id, null, () -> {}), tracked.id);
  }

  /** Sends it to the back, so that the next call finds another. */
  void cancelOldest() {
    String oldest = open.keySet().iterator().next();
    TrackedOrder tracked = requireNonNull(open.remove(oldest));
    open.put(oldest, tracked);
    cancel(tracked);
  }

  void quote(List<Quote> quotes, Runnable then) {
    client().quote(request("quote " + quotes.size() + " series", null, then), quotes);
  }

  void killSwitch(String underlying) {
    client().killSwitch(request("kill switch " + underlying, null, () -> {}), underlying);
  }

  void cancelEverything() {
    client().cancelOrders(request("cancel all orders", null, () -> {}));
    client().cancelQuotes(request("cancel all quotes", null, () -> {}));
  }

  /**
   * Cancels the orders whose time is up. While answers are overdue, that would only add to them.
   */
  void expire() {
    long now = System.nanoTime();
    if (oldestUnansweredNanos() < RECANCEL_NANOS) {
      open.values().stream()
          .filter(tracked -> tracked.expiresNanos - now < 0)
          .forEach(this::cancel);
    }
  }

  List<TrackedOrder> replaceable() {
    return open.values().stream().filter(tracked -> tracked.replaceableIn != null).toList();
  }

  boolean isFull() {
    return open.size() >= MOST_OPEN;
  }

  int openOrders() {
    return open.size();
  }

  int unanswered() {
    return unanswered.size();
  }

  long oldestUnansweredNanos() {
    return unanswered.isEmpty()
        ? 0
        : System.nanoTime() - unanswered.values().iterator().next().dueNanos();
  }

  boolean isLoggedOn() {
    return client != null && client.isLoggedOn();
  }

  void flush() {
    if (ledger != null) {
      ledger.flush();
    }
  }

  @Override
  public void onExecution(Execution report) {
    synchronized (context) {
      Request request = answer(report.id());
      TrackedOrder tracked =
          request != null && request.tracked() != null
              ? request.tracked()
              : open.get(report.orderId());
      evidence.weigh(report, tracked);
      if (report.type() == Execution.Type.FILLED) {
        context.filled.run();
      }
      if (tracked != null && report.type() != Execution.Type.LEG_FILLED) {
        follow(tracked, report);
      }
      if (ledger != null) {
        ledger.told(report);
      }
    }
  }

  @Override
  public void onRefusal(String id, String text) {
    synchronized (context) {
      evidence.refused(id, text);
      proceed(id);
    }
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    synchronized (context) {
      if (!refused.isEmpty()) {
        evidence.quotesRefused(id, text);
      }
      proceed(id);
    }
  }

  @Override
  public void onMassCancel(String id, int orders) {
    synchronized (context) {
      proceed(id);
    }
  }

  @Override
  public void onRisk(String event, String underlying, String text) {
    synchronized (context) {
      riskEvents.accept(event);
    }
  }

  @Override
  public void onAuction(AuctionInvitation auction) {
    context.react(
        () -> {
          String root = OccSymbol.parse(auction.legs().get(0).instrument()).root();
          Consumer<AuctionInvitation> responder = responders.get(root);
          if (responder != null && client != null) {
            responder.accept(auction);
          }
        });
  }

  /** Call it without the context's lock, which the client's last calls need. */
  @Override
  public void close() {
    if (client != null) {
      client.close();
    }
    if (ledger != null) {
      ledger.close();
    }
  }

  private void follow(TrackedOrder tracked, Execution report) {
    tracked.id = report.id();
    tracked.quantity = report.quantity();
    if (report.open() == 0) {
      open.remove(report.orderId());
    } else if (open.put(report.orderId(), tracked) == null) {
      tracked.expiresNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(tracked.lifeMillis);
    }
    if (report.type() == Execution.Type.ACCEPTED) {
      context.react(tracked.onAccepted);
    }
  }

  private Order register(TrackedOrder tracked) {
    tracked.id = request(tracked, tracked, () -> {});
    return tracked.toOrder();
  }

  private String request(Object what, @Nullable TrackedOrder tracked, Runnable then) {
    String id = idPrefix + ++ids;
    unanswered.put(id, new Request(context.dueNanos, tracked, then));
    if (ledger != null) {
      ledger.sent(id, what);
    }
    return id;
  }

  private void proceed(String id) {
    Request request = answer(id);
    if (request != null) {
      context.react(request.then());
    }
  }

  private @Nullable Request answer(String id) {
    Request request = unanswered.remove(id);
    if (request != null) {
      context.answered++;
      context.latencyNanos.accept(System.nanoTime() - request.dueNanos());
    }
    return request;
  }

  private FixClient client() {
    return requireNonNull(client);
  }
}
