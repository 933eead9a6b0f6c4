package io.strikebook.load;

import static com.paritytrading.philadelphia.fix44.FIX44Tags.ClOrdID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.ExecType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MassCancelResponse;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MsgType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MultiLegReportingType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NoQuoteSets;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OrigClOrdID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteStatus;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.Text;
import static java.util.Objects.requireNonNull;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.fix44.FIX44MsgTypes;
import io.strikebook.access.VenueAccess;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** One member, who knows when each of its unanswered requests was due. */
final class LoadMember {
  private static final int SLOTS = 1 << 16;
  private static final long FREE = 0;

  private final AtomicLongArray dueNanos = new AtomicLongArray(SLOTS);
  private final AtomicInteger unanswered = new AtomicInteger();
  private final int member;
  private final RequestBuffer request;
  private final ResponseTimes answers;
  private volatile @Nullable Initiator session;
  private long lastRequest;
  private long lastFlushed;

  LoadMember(int member, RequestBuffer request, ResponseTimes answers) {
    this.member = member;
    this.request = request;
    this.answers = answers;
  }

  void logOn(VenueAccess access, Receiver receiver) throws InterruptedException {
    session = receiver.logOn(access, member, this::onMessage);
  }

  boolean hasRoom(int window) {
    return unanswered.get() < window && dueNanos.get(slot(lastRequest + 1)) == FREE;
  }

  /** Has the flow write a request, which goes with the next {@link #flush}. */
  void send(RequestFlow flow, long due) {
    request.reset(member, ++lastRequest);
    flow.write(request);
    dueNanos.set(slot(lastRequest), due == FREE ? due + 1 : due);
    unanswered.incrementAndGet();
    requireNonNull(session).add(request.message());
  }

  void flush() {
    if (lastFlushed < lastRequest) {
      lastFlushed = lastRequest;
      requireNonNull(session).flush();
    }
  }

  int unanswered() {
    return unanswered.get();
  }

  private void onMessage(FIXMessage message, long nanos) {
    switch (OptionalFields.code(message, MsgType)) {
      case FIX44MsgTypes.ExecutionReport -> onExecution(message, nanos);
      case FIX44MsgTypes.MassQuoteAcknowledgement -> {
        boolean refused =
            OptionalFields.code(message, QuoteStatus) == '5'
                || message.valueOf(NoQuoteSets) != null;
        answer(message, QuoteID, refused, nanos);
      }
      case FIX44MsgTypes.OrderMassCancelReport ->
          answer(message, ClOrdID, OptionalFields.code(message, MassCancelResponse) == '0', nanos);
      case FIX44MsgTypes.OrderCancelReject,
          FIX44MsgTypes.BusinessMessageReject,
          FIX44MsgTypes.Reject ->
          answer(message, ClOrdID, true, nanos);
      default -> {}
    }
  }

  private void onExecution(FIXMessage report, long nanos) {
    switch (OptionalFields.code(report, ExecType)) {
      case '0' -> answer(report, ClOrdID, false, nanos);
      case '8' -> answer(report, ClOrdID, true, nanos);
      case 'F' -> {
        boolean ofOneLeg = OptionalFields.code(report, MultiLegReportingType) == '2';
        if (!ofOneLeg) {
          answers.filled();
        }
      }
      case '4', 'C' -> {
        if (report.valueOf(OrigClOrdID) != null) {
          answer(report, ClOrdID, false, nanos);
        }
      }
      default -> {}
    }
  }

  private void answer(FIXMessage message, int idTag, boolean refused, long nanos) {
    if (refused) {
      answers.refused(OptionalFields.text(message, Text));
    }
    long number = request.numberIn(message.valueOf(idTag));
    long due = number == 0 ? FREE : dueNanos.getAndSet(slot(number), FREE);
    if (due != FREE) {
      requireNonNull(session).answered(number);
      answers.answered(nanos - due);
      unanswered.decrementAndGet();
    }
  }

  private static int slot(long request) {
    return (int) (request % SLOTS);
  }
}
