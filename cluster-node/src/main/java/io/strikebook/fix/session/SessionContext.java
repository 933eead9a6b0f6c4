package io.strikebook.fix.session;

import io.strikebook.config.MemberConfig;
import io.strikebook.machine.Message;
import io.strikebook.reports.StoredReports;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** What a session needs of the node that it runs on. No call blocks. */
public interface SessionContext {
  /** How far SendingTime(52) may be from the venue's clock; 0 if times are not checked. */
  long clockToleranceMillis();

  /**
   * Counts a try to log on, and says how long it must wait before its secret is checked.
   *
   * @throws LogonRefusedException if too many tries are waiting
   */
  long takeLogonTurnMillis(String member) throws LogonRefusedException;

  /** The member that has this id and this secret, if any has. */
  @Nullable MemberConfig authenticate(String member, String secret);

  /** Counts a message against the member's rate, and says how long it must wait. */
  long takeMessageTurnMillis(String member);

  /** Sends to the member's machine, whose answers go to {@link FixSession#onAnswer}. */
  void submit(String member, Message message);

  /** The member's stored reports, which are only read through {@link #inBackground}. */
  StoredReports storedReports(String member);

  /** Runs work that may block, and has the session polled when it is done. */
  <T> Future<T> inBackground(Callable<T> work);

  /** Starts the application side of a session that has logged on. */
  Application startApplication(Logon logon, MessageSender sender);
}
