package io.strikebook.member;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import java.util.List;

/**
 * What passes between a member's machine and the gateway that holds its connection. Any of it may
 * be lost, so the gateway repeats what is not acknowledged. Each connection has an epoch, and only
 * the latest is heard.
 */
public interface GatewayProtocol {
  /** How many requests may wait for the books' answers before new orders wait in the socket. */
  int CREDIT = 4_096;

  /** How many more may wait if they are cancels. */
  int CANCEL_CREDIT = 4_096;

  /** The machine ends a connection whose gateway has been silent for so many seconds. */
  int SILENT_SECONDS = 6;

  /**
   * Takes the connection over, or is answered with {@link Denied}.
   *
   * @param epoch one more than the latest
   * @param inbound the Logon's sequence number, or 0 if it resets them. If it is too low, and the
   *     member has no connection, one outbound number is taken for the Logout that says so
   */
  record Connect(long epoch, int inbound) implements Message {}

  /**
   * What a connection has done since its last batch. All of it is stored in one row.
   *
   * @param number counts the epoch's batches from 1
   * @param nextInbound the next sequence number expected from the member
   * @param delivered the last report that has been written to a socket
   * @param last whether the connection has ended
   * @param resetMillis when the sequence numbers started again at 1, if they did; else 0
   */
  record Batch(
      long epoch,
      long number,
      List<MemberRequest> instructions,
      List<SequenceMapping> numberings,
      int nextInbound,
      long delivered,
      boolean last,
      long resetMillis)
      implements Message {
    @Override
    public int maxBytes() {
      return 192 * 1024;
    }
  }

  /** The gateway is alive, and asks for an {@link Update}. */
  record KeepAlive(long epoch) implements Message {}

  /** The connection is the member's, and goes on from these numbers. */
  record Connected(long epoch, int nextInbound, SequenceMapping numbering, long delivered)
      implements Answer {}

  /**
   * The epoch is not, or no longer, the member's connection.
   *
   * @param nextOutbound the sequence number for a Logout that refuses a Logon
   * @param resetMillis when the sequence numbers last started again at 1; 0 if that is not known
   */
  record Denied(long latestEpoch, int nextInbound, int nextOutbound, long resetMillis)
      implements Answer {}

  /**
   * What has been stored.
   *
   * @param batch the last batch taken
   * @param unanswered how many requests wait for the books, which counts against the credit
   * @param lastReport the connection may send reports up to this one, and no later
   * @param reports new reports, in order
   */
  record Update(long batch, int unanswered, long lastReport, List<Report> reports)
      implements Answer {
    @Override
    public int maxBytes() {
      int bytes = 64;
      for (Report report : reports) {
        bytes += report.maxBytes();
      }
      return bytes;
    }
  }
}
