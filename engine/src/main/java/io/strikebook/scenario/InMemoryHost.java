package io.strikebook.scenario;

import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.StepObserver;
import io.strikebook.link.Transport;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hosts the venue's machines in one thread, with no journal and a transport that loses nothing.
 *
 * <p>Entities run in the order in which work reached them. A member runs only when no book has
 * work, so it hears of a trade once all that the trade set off is done. Classes and the venue run
 * last, so that each stage of a close or an opening has settled before the next.
 */
final class InMemoryHost {
  /**
   * The links' clock stands still, so nothing is ever resent and no acknowledgement falls due. The
   * host acknowledges each link's messages itself, in runs of {@link #ACKNOWLEDGE_EVERY}.
   */
  private static final long LINK_MILLIS = 0;

  private static final int ACKNOWLEDGE_EVERY = 16;
  private static final Address CLIENT = Address.client("scenario");

  /**
   * At one instant, series fire before strategies, those before members, and otherwise the deadline
   * set first.
   */
  private static final Comparator<HostedEntity> FIRING_ORDER =
      Comparator.<HostedEntity>comparingLong(hosted -> hosted.deadlineMillis)
          .thenComparing(hosted -> hosted.address.kind() == Address.Kind.MEMBER)
          .thenComparing(hosted -> hosted.address.kind() == Address.Kind.STRATEGY)
          .thenComparingLong(hosted -> hosted.deadlineNumber);

  /** One entity, and its place in the host's queues. */
  private static final class HostedEntity {
    final Address address;
    final Entity entity;

    boolean queued;
    long deadlineMillis = Machine.NEVER;
    long deadlineNumber;

    HostedEntity(Address address, Entity entity) {
      this.address = address;
      this.entity = entity;
    }
  }

  private final BiFunction<Address, Effects, Machine> machines;
  private final Function<Address, StepObserver> observers;
  private final Map<Address, HostedEntity> entities = new HashMap<>();
  private final Deque<HostedEntity> books = new ArrayDeque<>();
  private final Deque<HostedEntity> members = new ArrayDeque<>();
  private final Deque<HostedEntity> venueAndClasses = new ArrayDeque<>();
  private final Set<HostedEntity> changed = new LinkedHashSet<>();
  private final NavigableSet<HostedEntity> timed = new TreeSet<>(FIRING_ORDER);
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Transport transport = new FrameCollector();
  private @Nullable Answer lastAnswer;
  private long nowMillis;
  private long deadlinesSet;

  InMemoryHost(
      long startMillis,
      BiFunction<Address, Effects, Machine> machines,
      Function<Address, StepObserver> observers) {
    this.machines = machines;
    this.nowMillis = startMillis;
    this.observers = observers;
  }

  /** Gives a machine a client's message, runs until all is quiet, and gives the answer, if any. */
  @Nullable Answer submit(Address to, Message message) {
    lastAnswer = null;
    HostedEntity hosted = hosted(to);
    hosted.entity.submit(CLIENT, message);
    enqueue(hosted);
    settle();
    return lastAnswer;
  }

  /** Whether the machine has had any input. */
  boolean has(Address machine) {
    return entities.containsKey(machine);
  }

  Answer ask(Address machine, Query query) {
    return hosted(machine).entity.machine().answer(query);
  }

  /** When the first timer is due. */
  long deadlineMillis() {
    return timed.isEmpty() ? Machine.NEVER : timed.first().deadlineMillis;
  }

  /** Moves the clock, no further than the first deadline, and fires each timer due then. */
  void advanceTo(long millis) {
    nowMillis = millis;
    while (deadlineMillis() <= nowMillis) {
      run(timed.first(), 1);
      settle();
    }
  }

  private void settle() {
    for (HostedEntity hosted = nextQueued(); hosted != null; hosted = nextQueued()) {
      hosted.queued = false;
      run(hosted, 0);
    }
    changed.forEach(this::noteDeadline);
    changed.clear();
  }

  private void run(HostedEntity hosted, int maxTimers) {
    hosted.entity.run(nowMillis, maxTimers);
    changed.add(hosted);
    boolean acknowledged;
    do {
      // An acknowledgement may open a full window, and let more go out.
      acknowledged = false;
      hosted.entity.transmit(transport, LINK_MILLIS);
      while (!frames.isEmpty()) {
        acknowledged |= deliver(hosted, frames.removeFirst());
      }
    } while (acknowledged);
    if (hosted.entity.hasInputs()) {
      enqueue(hosted);
    }
  }

  /** Delivers a frame, and says whether it was acknowledged. */
  private boolean deliver(HostedEntity sender, Frame frame) {
    HostedEntity receiver = hosted(frame.to());
    receiver.entity.deliver(frame, LINK_MILLIS);
    enqueue(receiver);
    long before = frame.firstNumber() - 1;
    long last = before + frame.messages().size();
    if (last / ACKNOWLEDGE_EVERY == before / ACKNOWLEDGE_EVERY) {
      return false;
    }
    sender.entity.deliver(new Frame(frame.to(), frame.from(), 1, List.of(), last), LINK_MILLIS);
    return true;
  }

  private void noteDeadline(HostedEntity hosted) {
    long deadline = hosted.entity.machine().deadlineMillis();
    if (deadline != hosted.deadlineMillis) {
      timed.remove(hosted);
      hosted.deadlineMillis = deadline;
      hosted.deadlineNumber = ++deadlinesSet;
      if (deadline != Machine.NEVER) {
        timed.add(hosted);
      }
    }
  }

  private void enqueue(HostedEntity hosted) {
    if (!hosted.queued) {
      hosted.queued = true;
      switch (hosted.address.kind()) {
        case VENUE, CLASS -> venueAndClasses.add(hosted);
        case MEMBER -> members.add(hosted);
        default -> books.add(hosted);
      }
    }
  }

  private @Nullable HostedEntity nextQueued() {
    return (!books.isEmpty() ? books : !members.isEmpty() ? members : venueAndClasses).pollFirst();
  }

  private HostedEntity hosted(Address address) {
    HostedEntity hosted = entities.get(address);
    if (hosted == null) {
      Entity entity =
          new Entity(
              address, effects -> machines.apply(address, effects), observers.apply(address));
      hosted = new HostedEntity(address, entity);
      entities.put(address, hosted);
    }
    return hosted;
  }

  /** Gathers frames and answers. Notices say nothing that an observer has not seen. */
  private final class FrameCollector implements Transport {
    @Override
    public void send(Frame frame) {
      frames.add(frame);
    }

    @Override
    public void tell(Address client, Answer answer) {
      lastAnswer = answer;
    }

    @Override
    public void publish(Notice notice) {}
  }
}
