package io.strikebook.member;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.util.List;

/**
 * A member's part in drop copies, which let a back office see the executions of several members. A
 * drop-copy login is a member that cannot trade. Its members send it their execution reports over
 * ordinary links, and it stores each as a report of its own. So it has its own sequence numbers,
 * and gets each copy exactly once, as any member gets its reports.
 *
 * @param isLogin whether this member is a drop-copy login
 * @param logins the drop-copy logins that read this member's reports
 */
public record DropCopies(boolean isLogin, List<String> logins) {
  /** The most logins that may read one member's reports, since each stores them once more. */
  public static final int MAX_LOGINS = 4;

  /** A member that trades, and whose reports nobody else reads. */
  public static final DropCopies NONE = new DropCopies(false, List.of());

  static final Refusal CANNOT_TRADE =
      new Refusal(Reason.MEMBER_LIMIT, "", "a drop-copy login only reads reports");

  /** A member's report, on its way to a drop-copy login. */
  public record Forwarded(Report.Execution report) implements Message {
    @Override
    public int maxBytes() {
      return report.maxBytes();
    }
  }

  /** Sends on the present step's news of orders and quotes, but not its answers to inquiries. */
  void forward(MemberContext context) {
    for (String login : logins) {
      for (Report report : context.stepReports()) {
        if (report instanceof Report.Execution execution
            && execution.event() != Report.Event.STATUS) {
          context.effects.send(Address.member(login), new Forwarded(execution));
        }
      }
    }
  }
}
