package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.commit.Cut;
import io.strikebook.commit.HostedMachine;
import io.strikebook.link.Frame;
import io.strikebook.link.InputId;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The nodes, where the machines run, and the network that joins nodes and clients. */
final class SimulatedCluster {
  private static final int NODES = 3;

  /** Where a seed puts its machines, until they move. */
  private enum Layout {
    ONE_NODE,
    /** The class on one node, and the members on any. */
    TOGETHER,
    SPREAD
  }

  final VirtualClock clock;
  final SimulatedStore store;
  final SeededRandom random;
  final Sabotage sabotage;
  final BiFunction<Address, Effects, Machine> factory;

  private final Layout layout;
  private final List<SimulatedNode> nodes = new ArrayList<>();
  private final Map<Address, Integer> homes = new HashMap<>();
  private final Map<Address, List<InputId>> failedInputs = new HashMap<>();
  private final Map<Address, Consumer<Answer>> clients = new HashMap<>();
  private Consumer<Notice> listener = notice -> {};
  private FaultRates faults;

  SimulatedCluster(
      VirtualClock clock,
      SimulatedStore store,
      SeededRandom random,
      Sabotage sabotage,
      BiFunction<Address, Effects, Machine> factory) {
    this.clock = clock;
    this.store = store;
    this.random = random;
    this.sabotage = sabotage;
    this.factory = factory;
    this.faults = FaultRates.draw(random);
    this.layout = Layout.values()[random.between(0, Layout.values().length - 1)];
    store.ruleCounts.count("layouts." + layout.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    for (int i = 0; i < NODES; i++) {
      nodes.add(new SimulatedNode(this));
    }
  }

  FaultRates faults() {
    return faults;
  }

  void endFaults() {
    faults = faults.over();
  }

  /** A new client, whose answers go to the reader. */
  Address connect(Consumer<Answer> reader) {
    Address client = Address.client(Integer.toString(clients.size()));
    clients.put(client, reader);
    return client;
  }

  void listen(Consumer<Notice> reader) {
    listener = reader;
  }

  void submit(Address client, Address machine, Message message) {
    carry(() -> nodeOf(machine).take(machine, hosted -> hosted.entity().submit(client, message)));
  }

  /** Lets out of a node all that a cut holds. */
  void send(Cut cut) {
    for (Frame frame : cut.frames()) {
      store.checkOutputs(frame);
      carry(() -> deliver(frame));
      if (drawFault(faults.repeats(), "faults.repeats")) {
        clock.after(random.between(0, FaultRates.LONGEST_STALL_MILLIS), () -> deliver(frame));
      }
    }
    for (Cut.Reply reply : cut.replies()) {
      store.checkOutputs(reply.machine(), reply.answer());
      carry(() -> requireNonNull(clients.get(reply.client())).accept(reply.answer()));
    }
    for (Notice notice : cut.notices()) {
      store.checkOutputs(notice);
      carry(() -> listener.accept(notice));
    }
  }

  /** Starts a node in the place of one that has crashed, and wakes what the journal names. */
  void replace(SimulatedNode crashed) {
    int index = nodes.indexOf(crashed);
    nodes.set(index, new SimulatedNode(this));
    for (Address machine : store.awake()) {
      if (homeOf(machine) == index) {
        nodeOf(machine).take(machine, HostedMachine::woken);
      }
    }
  }

  /** Finds a machine that has stopped a new node: its layout's, or as often any. */
  void move(Address machine) {
    homes.put(machine, random.percent(50) ? usualHome(machine) : random.between(0, NODES - 1));
    if (store.awake().contains(machine)) {
      nodeOf(machine).take(machine, HostedMachine::woken);
    }
  }

  /** The inputs on which a machine has thrown. */
  List<InputId> failedInputs(Address machine) {
    return failedInputs.computeIfAbsent(machine, any -> new ArrayList<>());
  }

  /** How long a frame or a write takes. Frames that take longer than later ones are reordered. */
  int latencyMillis() {
    boolean stalls = drawFault(faults.stalls(), "faults.stalls");
    return random.between(0, stalls ? FaultRates.LONGEST_STALL_MILLIS : faults.jitterMillis());
  }

  /** Whether a fault strikes now, which is then counted. */
  boolean drawFault(int perMille, String name) {
    boolean happens = random.perMille(perMille);
    if (happens) {
      store.ruleCounts.count(name);
    }
    return happens;
  }

  private void carry(Runnable arrival) {
    if (!drawFault(faults.drops(), "faults.drops")) {
      clock.after(latencyMillis(), arrival);
    }
  }

  private void deliver(Frame frame) {
    SimulatedNode node = nodeOf(frame.to());
    node.take(frame.to(), hosted -> sabotage.deliver(hosted.entity(), frame, node.clockMillis()));
  }

  private SimulatedNode nodeOf(Address machine) {
    return nodes.get(homeOf(machine));
  }

  private int homeOf(Address machine) {
    return homes.computeIfAbsent(machine, this::usualHome);
  }

  private int usualHome(Address machine) {
    boolean anywhere =
        layout == Layout.SPREAD
            || (layout == Layout.TOGETHER && machine.kind() == Address.Kind.MEMBER);
    return anywhere ? random.between(0, NODES - 1) : 0;
  }
}
