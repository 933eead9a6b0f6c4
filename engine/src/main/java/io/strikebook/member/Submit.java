package io.strikebook.member;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One request from a client without a connection. The answer is a {@link Result}, once the book has
 * answered, or {@link Answer.Busy} if the member is out of credit.
 *
 * <p>A client that gets no answer may send the request again. If the id of an order, cross, replace
 * or cancel has been used, the request does nothing. It gets the first one's result if the two are
 * equal in every value, and {@link Conflict} if they are not.
 *
 * @param fingerprint stands for the whole request in that comparison; 0 from a client that never
 *     sends one again, whose used id is refused as it is on a connection
 */
public record Submit(MemberRequest request, long fingerprint) implements Message {
  /** A request that may be sent again. */
  public static Submit repeatable(MemberRequest request) {
    UUID digest = UUID.nameUUIDFromBytes(request.toString().getBytes(UTF_8));
    return new Submit(
        request, (digest.getMostSignificantBits() ^ digest.getLeastSignificantBits()) | 1);
  }

  /** A request that is sent once. */
  public static Submit once(MemberRequest request) {
    return new Submit(request, 0);
  }

  /** The id has been used for a different request. */
  public record Conflict() implements Answer {}

  @Override
  public int maxBytes() {
    return 64 * 1024;
  }

  /**
   * The report that answers the instruction.
   *
   * @param report none if it is so old that it must be read from the journal
   * @param repeated whether the id had been used, so that this answered an earlier instruction
   */
  public record Result(long number, @Nullable Report report, boolean repeated) implements Answer {}
}
