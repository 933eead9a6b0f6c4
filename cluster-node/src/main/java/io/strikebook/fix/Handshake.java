package io.strikebook.fix;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a member's connection over at its machine, wherever that runs. */
final class Handshake {
  private static final long REPEAT_MILLIS = 300;
  private static final long GIVE_UP_MILLIS = 20_000;

  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private @Nullable Connection connection;

  /** Passes an answer to the connection, or keeps it until there is one. */
  synchronized void answer(Answer answer) {
    if (connection != null) {
      connection.answer(answer);
    } else {
      answers.add(answer);
    }
  }

  synchronized void handOver(Connection to) {
    answers.forEach(to::answer);
    answers.clear();
    connection = to;
  }

  /**
   * Learns the latest epoch and asks for the next, once only: a Logon that has lost a race, or
   * whose member has given up on it, must not displace a later one.
   */
  GatewayProtocol.Connected connect(
      Logon logon, Consumer<Message> machine, BooleanSupplier memberWaits)
      throws Logon.RefusedException, InterruptedException {
    int inbound = logon.resets() ? 0 : logon.sequence();
    long epoch = 0;
    long giveUpAt = Ticks.nowMillis() + GIVE_UP_MILLIS;
    machine.accept(new GatewayProtocol.Connect(epoch, inbound));
    while (true) {
      Answer answer = answers.poll(REPEAT_MILLIS, TimeUnit.MILLISECONDS);
      if (answer instanceof GatewayProtocol.Connected connected) {
        return connected;
      }
      if (answer instanceof GatewayProtocol.Denied denied) {
        if (inbound != 0 && inbound < denied.nextInbound()) {
          throw new Logon.RefusedException(
              "MsgSeqNum too low, expecting " + denied.nextInbound() + " but received " + inbound);
        }
        if (epoch == 0) {
          epoch = denied.latestEpoch() + 1;
          machine.accept(new GatewayProtocol.Connect(epoch, inbound));
        } else if (denied.latestEpoch() >= epoch) {
          throw new Logon.RefusedException("another connection has logged on as this member");
        }
      } else if (answer == null) {
        if (Ticks.nowMillis() > giveUpAt || !memberWaits.getAsBoolean()) {
          throw new Logon.RefusedException("the venue cannot take logons just now; try again");
        }
        machine.accept(new GatewayProtocol.Connect(epoch, inbound));
      }
    }
  }
}
