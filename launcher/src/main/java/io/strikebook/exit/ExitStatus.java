package io.strikebook.exit;

/** The exit statuses of every command. */
public final class ExitStatus {
  public static final int SUCCESS = 0;

  /** A check failed, or the work could not be finished. */
  public static final int FAILED = 1;

  /** Wrong usage or input. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
