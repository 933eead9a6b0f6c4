package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.link.Frame;
import io.strikebook.link.Transport;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The entities, and the network that joins them to each other and to their clients. */
final class Cluster {
  final Timeline timeline;
  final Store store;
  final Dice dice;
  final Tampering tampering;
  final BiFunction<Address, Effects, Machine> factory;

  private final Map<Address, Shell> shells = new HashMap<>();
  private final Map<Address, Consumer<Answer>> clients = new HashMap<>();
  private Consumer<Notice> listener = notice -> {};
  private Faults faults;

  Cluster(
      Timeline timeline,
      Store store,
      Dice dice,
      Tampering tampering,
      BiFunction<Address, Effects, Machine> factory) {
    this.timeline = timeline;
    this.store = store;
    this.dice = dice;
    this.tampering = tampering;
    this.factory = factory;
    this.faults = Faults.draw(dice);
  }

  Faults faults() {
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
    carry(() -> shell(machine).take(entity -> entity.submit(client, message)));
  }

  /** The way out of one entity. */
  Transport transportOf(Address machine) {
    return new Transport() {
      @Override
      public void send(Frame frame) {
        store.checkSaid(frame);
        Runnable arrival = () -> shell(frame.to()).take(frame);
        carry(arrival);
        if (strikes(faults.repeats(), "faults.repeats")) {
          timeline.after(dice.between(0, Faults.LONGEST_STALL_MILLIS), arrival);
        }
      }

      @Override
      public void tell(Address client, Answer answer) {
        store.checkSaid(machine, answer);
        carry(() -> requireNonNull(clients.get(client)).accept(answer));
      }

      @Override
      public void publish(Notice notice) {
        store.checkSaid(machine, notice);
        carry(() -> listener.accept(notice));
      }
    };
  }

  /** How long a frame or a write takes. Frames that take longer than later ones are reordered. */
  int latencyMillis() {
    boolean stalls = strikes(faults.stalls(), "faults.stalls");
    return dice.between(0, stalls ? Faults.LONGEST_STALL_MILLIS : faults.jitterMillis());
  }

  /** Whether a fault strikes now, which is then counted. */
  boolean strikes(int perMille, String name) {
    boolean strikes = dice.perMille(perMille);
    if (strikes) {
      store.tally.count(name);
    }
    return strikes;
  }

  private void carry(Runnable arrival) {
    if (!strikes(faults.drops(), "faults.drops")) {
      timeline.after(latencyMillis(), arrival);
    }
  }

  private Shell shell(Address machine) {
    return shells.computeIfAbsent(machine, address -> new Shell(address, this));
  }
}
