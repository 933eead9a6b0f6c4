package io.strikebook.fix.session;

/** A Logon is refused. The message is for the member. */
public final class LogonRefusedException extends Exception {
  private static final long serialVersionUID = 1;

  public LogonRefusedException(String cause) {
    super(cause);
  }
}
