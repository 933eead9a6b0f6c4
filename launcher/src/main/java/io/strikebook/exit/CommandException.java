package io.strikebook.exit;

import org.jspecify.annotations.Nullable;

/** Ends a command with one sentence, which names the input, the cause and the way out. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  private CommandException(int status, String sentence, @Nullable Throwable cause) {
    super(sentence, cause);
    this.status = status;
  }

  /** Wrong usage or input, such as a bad file or a port in use. */
  public static CommandException badInput(String sentence) {
    return new CommandException(ExitStatus.BAD_INPUT, sentence, null);
  }

  public static CommandException badInput(String sentence, Throwable cause) {
    return new CommandException(ExitStatus.BAD_INPUT, sentence, cause);
  }

  /** Work that could not be finished, through no fault of the input. */
  public static CommandException failed(String sentence) {
    return new CommandException(ExitStatus.FAILED, sentence, null);
  }

  public static CommandException failed(String sentence, Throwable cause) {
    return new CommandException(ExitStatus.FAILED, sentence, cause);
  }

  public int status() {
    return status;
  }
}
