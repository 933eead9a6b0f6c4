package io.strikebook.simulator;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends clients' messages again and again until they are answered, as the HTTP gateway's do. */
final class RetryingClient {
  private static final long RESEND_MILLIS = 250;

  private final SimulatedCluster cluster;
  private final Map<Address, Call> unanswered = new LinkedHashMap<>();

  RetryingClient(SimulatedCluster cluster) {
    this.cluster = cluster;
  }

  void call(Address machine, Message message) {
    call(machine, message, () -> {});
  }

  void call(Address machine, Message message, Runnable onAnswer) {
    Call call = new Call(machine, message, onAnswer);
    Address client = cluster.connect(call);
    call.client = client;
    unanswered.put(client, call);
    call.send(client);
  }

  /** The oldest message that has no answer yet, in words. */
  Optional<String> waiting() {
    return unanswered.values().stream()
        .findFirst()
        .map(call -> call.message + " to " + call.machine);
  }

  private final class Call implements Consumer<Answer> {
    final Address machine;
    final Message message;
    final Runnable onAnswer;
    @Nullable Address client;

    Call(Address machine, Message message, Runnable onAnswer) {
      this.machine = machine;
      this.message = message;
      this.onAnswer = onAnswer;
    }

    void send(Address from) {
      if (unanswered.containsKey(from)) {
        cluster.submit(from, machine, message);
        cluster.clock.after(RESEND_MILLIS, () -> send(from));
      }
    }

    @Override
    public void accept(Answer answer) {
      if (!(answer instanceof Answer.Busy) && unanswered.remove(client) != null) {
        onAnswer.run();
      }
    }
  }
}
