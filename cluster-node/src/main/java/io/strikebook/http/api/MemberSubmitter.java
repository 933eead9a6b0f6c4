package io.strikebook.http.api;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.strikebook.concurrent.RateLimiter;
import io.strikebook.config.MemberConfig;
import io.strikebook.host.GatewayClient;
import io.strikebook.host.NodeHost;
import io.strikebook.http.json.Problem;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Submit;
import io.strikebook.protocol.Reason;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;

/** Takes one member's instructions to its machine, no faster than its rate, and waits for each. */
final class MemberSubmitter {
  private static final long RESEND_MILLIS = 1_000;
  private static final long BUSY_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final NodeHost host;
  private final Address machine;
  private final RateLimiter rate;

  MemberSubmitter(NodeHost host, MemberConfig member) {
    this.host = host;
    this.machine = Address.member(member.id());
    this.rate = RateLimiter.perSecond(member.messagesPerSecond(), System.nanoTime());
  }

  Submit.Result submit(MemberRequest instruction, boolean limited) {
    Submit submit = Submit.repeatable(instruction);
    BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
    try (GatewayClient client = host.connect((from, answer) -> answers.add(answer))) {
      NANOSECONDS.sleep(limited ? rate.reserve(System.nanoTime()) : 0);
      long giveUpNanos = System.nanoTime() + BlockingVenue.TIMEOUT.toNanos();
      long waitMillis = mayRepeat(instruction) ? RESEND_MILLIS : BlockingVenue.TIMEOUT.toMillis();
      while (System.nanoTime() - giveUpNanos < 0) {
        client.submit(machine, submit);
        Answer answer = answers.poll(waitMillis, TimeUnit.MILLISECONDS);
        if (answer instanceof Submit.Result outcome) {
          return outcome;
        }
        if (answer instanceof Submit.Conflict) {
          throw new Problem(
                  HttpStatus.CONFLICT_409,
                  "duplicate: the id "
                      + instruction.id()
                      + " names a different request; use a new one")
              .with("reason", Reason.DUPLICATE.toString());
        }
        if (answer instanceof Answer.Failed failed) {
          throw new Problem(HttpStatus.INTERNAL_SERVER_ERROR_500, failed.cause());
        }
        NANOSECONDS.sleep(BUSY_NANOS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw BlockingVenue.noAnswer();
  }

  /**
   * Whether an instruction that met silence may be sent again: the machine knows it by its id. A
   * second cancel would be refused, and a second quote, mass cancel or reset could undo later work.
   */
  private static boolean mayRepeat(MemberRequest instruction) {
    return !instruction.isCancel()
        && !(instruction instanceof MemberRequest.MassQuote)
        && !(instruction instanceof MemberRequest.RiskReset);
  }
}
