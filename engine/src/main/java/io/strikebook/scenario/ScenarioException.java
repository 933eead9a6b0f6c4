package io.strikebook.scenario;

/** A line cannot be read, or takes the run past a limit. The lines before it have run. */
public final class ScenarioException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long line;
  private final String problem;

  ScenarioException(long line, String problem) {
    super("line " + line + ": " + problem);
    this.line = line;
    this.problem = problem;
  }

  /** The number of the line, from 1. */
  public long line() {
    return line;
  }

  /** The cause and the way out, without the line's number. */
  public String problem() {
    return problem;
  }
}
