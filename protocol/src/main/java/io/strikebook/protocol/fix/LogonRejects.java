package io.strikebook.protocol.fix;

import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.Log;

/**
 * Finds the Reject with which the venue refuses a Logon that goes on from stored numbers. It is
 * marked as an old duplicate, so QuickFIX/J shows it only to its log. Nothing is kept, because the
 * client's own Logon holds the secret.
 */
final class LogonRejects implements Log {
  private static final Pattern REJECT =
      Pattern.compile("\u000135=3\u0001.*\u0001372=A\u0001.*?58=([^\u0001]*)");

  private final CompletableFuture<String> firstLogon;

  LogonRejects(CompletableFuture<String> firstLogon) {
    this.firstLogon = firstLogon;
  }

  @Override
  public void onIncoming(String message) {
    if (!firstLogon.isDone()) {
      Matcher reject = REJECT.matcher(message);
      if (reject.find()) {
        firstLogon.complete("the venue refused the logon: " + reject.group(1));
      }
    }
  }

  @Override
  public void onOutgoing(String message) {}

  @Override
  public void onEvent(String text) {}

  @Override
  public void onErrorEvent(String text) {}

  @Override
  public void clear() {}
}
