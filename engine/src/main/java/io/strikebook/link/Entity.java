package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One machine with its links. A host drives it from one thread:
 *
 * <ol>
 *   <li>{@link #replay} the last snapshot and the steps after it;
 *   <li>hand it what arrives, through {@link #deliver}, {@link #submit} and {@link #ask};
 *   <li>{@link #run} it, and keep the step, if there is one;
 *   <li>{@link #transmit}, into a transport that lets nothing out before that step is stored;
 *   <li>go back to 2, no later than {@link #wakeAtMillis}.
 * </ol>
 */
public final class Entity {
  /** The most inputs and timers in one step. */
  public static final int MAX_INPUTS_PER_STEP = 4_096;

  /**
   * A step takes no more of the clients' messages once they have made so many facts. Work enters a
   * node through those, so this keeps every machine's turn short, and timers on time.
   */
  private static final int CLIENT_FACTS_PER_STEP = 128;

  /** The most clients' messages that may wait. More are answered with {@link Answer.Busy}. */
  public static final int MAX_WAITING_FROM_CLIENTS = 16_384;

  private record Question(Address client, Query query) {}

  private final Address self;
  private final StepObserver observer;
  private final Machine machine;
  private final Links links = new Links();
  private final ArrivalOrder arrivals = new ArrivalOrder();
  private final Inbox fromClients = new Inbox(null);
  private final List<Question> questions = new ArrayList<>();
  private final Set<InputId> failedInputs = new HashSet<>();

  private final List<Fact> facts = new ArrayList<>();
  private final List<Consumer<Transport>> pendingOutputs = new ArrayList<>();
  private boolean mustStore;
  private Supplier<String> explanation = () -> "";
  private long timeMillis;
  private long arrivalCount;
  private int clientFacts;

  public Entity(Address self, Function<Effects, Machine> factory, StepObserver observer) {
    this.self = self;
    this.observer = observer;
    this.machine = factory.apply(new Gathering());
  }

  /** The hosted machine, to be read and never changed. */
  public Machine machine() {
    return machine;
  }

  /** Applies a stored step or snapshot. */
  public void replay(Step step) {
    timeMillis = step.timeMillis();
    step.facts().forEach(machine::apply);
    links.replay(step);
  }

  /** Forgets the links with the peers that the machine has outlived. */
  public void pruneLinks() {
    links.prune(machine::hasOutlived);
  }

  /** The whole state as one step. Take it only when {@link #run} has gathered all changes. */
  public Step snapshot() {
    return links.snapshot(timeMillis, machine.snapshot());
  }

  /** Has an input refused instead of handled when it arrives again. */
  public void refuseOnRetry(InputId input) {
    failedInputs.add(input);
  }

  /**
   * Takes a frame from another entity.
   *
   * @throws LostStepException if it acknowledges a message that this entity has not sent
   */
  public void deliver(Frame frame, long clockMillis) {
    Link link = links.find(frame.from());
    if (link != null || !machine.hasOutlived(frame.from())) {
      links.receive(
          link == null ? links.touch(frame.from()) : link,
          frame,
          ++arrivalCount,
          clockMillis,
          arrivals);
    } else if (!frame.messages().isEmpty()) {
      // The link has been pruned, so these are repeats whose sender has lost their acknowledgement.
      long last = frame.firstNumber() + frame.messages().size() - 1;
      pendingOutputs.add(
          transport -> transport.send(new Frame(self, frame.from(), 1, List.of(), last)));
    }
  }

  /** Takes a client's message. It is lost if the entity is dropped before it has been stored. */
  public void submit(Address client, Message message) {
    if (fromClients.size() >= MAX_WAITING_FROM_CLIENTS) {
      if (pendingOutputs.size() < MAX_WAITING_FROM_CLIENTS) {
        pendingOutputs.add(transport -> transport.tell(client, new Answer.Busy()));
      }
      return;
    }
    fromClients.add(client, message, ++arrivalCount);
    if (fromClients.size() == 1) {
      arrivals.offer(fromClients);
    }
  }

  /** Takes a client's query, which the next {@link #transmit} after a run answers. */
  public void ask(Address client, Query query) {
    if (questions.size() < MAX_WAITING_FROM_CLIENTS) {
      questions.add(new Question(client, query));
    }
  }

  /**
   * Fires the timers that are due, and handles the inputs that the machine accepts.
   *
   * @return the step to store, or none if nothing has changed
   * @throws InputFailedException if the machine threw on an input
   */
  public @Nullable Step run(long clockMillis) {
    return run(clockMillis, MAX_INPUTS_PER_STEP);
  }

  /** As {@link #run(long)}, with at most so many timers, for a host that orders them itself. */
  public @Nullable Step run(long clockMillis, int maxTimers) {
    timeMillis = Math.max(timeMillis, clockMillis);
    int timers = 0;
    int inputs = 0;
    clientFacts = 0;
    for (; inputs < MAX_INPUTS_PER_STEP; inputs++) {
      if (timers < maxTimers && machine.deadlineMillis() <= timeMillis) {
        timers++;
        machine.fire();
      } else if (!handleNext()) {
        break;
      }
    }
    if (hasServedClients()) {
      arrivals.offer(fromClients);
    }
    machine.endBatch(arrivals.hasDeferred());
    for (Question question : questions) {
      Answer answer = machine.answer(question.query());
      pendingOutputs.add(transport -> transport.tell(question.client(), answer));
    }
    questions.clear();
    if (!mustStore) {
      return null;
    }
    Step step = links.store(clockMillis, timeMillis, inputs, List.copyOf(facts));
    facts.clear();
    mustStore = false;
    return step;
  }

  /** Says all that the steps so far allow. */
  public void transmit(Transport transport, long clockMillis) {
    pendingOutputs.forEach(word -> word.accept(transport));
    pendingOutputs.clear();
    links.transmit(self, transport, clockMillis);
  }

  /** Whether a run would handle an input or answer a query. */
  public boolean hasInputs() {
    return !questions.isEmpty() || arrivals.hasWork(machine);
  }

  /** When the host must run and transmit again if nothing arrives; maybe in the past. */
  public long wakeAtMillis() {
    long deadline = machine.deadlineMillis();
    if (hasInputs() || !pendingOutputs.isEmpty() || deadline <= timeMillis) {
      return 0;
    }
    return Math.min(deadline, links.wakeAtMillis());
  }

  /** Whether it has a timer or an unacknowledged message, and so would act without any input. */
  public boolean needsWaking() {
    return machine.deadlineMillis() != Machine.NEVER || links.hasUnacknowledged();
  }

  /** Whether the host may stop the entity until its next message. */
  public boolean isDormant() {
    return machine.isDormant() && !arrivals.hasDeferred() && wakeAtMillis() == Machine.NEVER;
  }

  private boolean handleNext() {
    Inbox inbox = arrivals.next(machine);
    if (inbox == null) {
      return false;
    }
    Inbox.Input input = inbox.take();
    if (inbox.link != null) {
      arrivals.offer(inbox);
      links.touch(inbox.link);
      mustStore = true;
      handle(input, inbox.consumed());
    } else {
      int before = facts.size();
      handle(input, 0);
      clientFacts += facts.size() - before;
      if (!hasServedClients()) {
        arrivals.offer(inbox);
      }
    }
    return true;
  }

  /** Only a member's clients are put off: a book's must not wait behind its next hold. */
  private boolean hasServedClients() {
    return clientFacts >= CLIENT_FACTS_PER_STEP && self.kind() == Address.Kind.MEMBER;
  }

  private void handle(Inbox.Input input, long number) {
    if (!failedInputs.isEmpty()
        && failedInputs.contains(new InputId(input.from(), number, input.message()))) {
      machine.refuse(input.from(), input.message());
      return;
    }
    try {
      machine.handle(input.from(), input.message());
    } catch (RuntimeException e) {
      throw new InputFailedException(self, new InputId(input.from(), number, input.message()), e);
    }
  }

  /** Gathers the machine's effects for the next step, and for the transmit after it. */
  private final class Gathering implements Effects {
    @Override
    public long nowMillis() {
      return timeMillis;
    }

    @Override
    public void record(Fact fact) {
      facts.add(fact);
      mustStore = true;
      observer.recorded(fact, explanation);
    }

    @Override
    public void send(Address to, Message message) {
      links.touch(to).add(message);
      mustStore = true;
      observer.sent(to, message, explanation);
    }

    @Override
    public void tell(Address client, Answer answer) {
      pendingOutputs.add(transport -> transport.tell(client, answer));
    }

    @Override
    public void publish(Notice notice) {
      pendingOutputs.add(transport -> transport.publish(notice));
    }

    @Override
    public void because(Supplier<String> rule) {
      explanation = rule;
    }
  }
}
