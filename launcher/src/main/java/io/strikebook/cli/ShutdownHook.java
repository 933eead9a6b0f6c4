package io.strikebook.cli;

import io.strikebook.exit.ExitStatus;

/** While it is open, Ctrl-C or SIGTERM runs an orderly stop, and then counts as success. */
public final class ShutdownHook implements AutoCloseable {
  /** An orderly stop. */
  public interface Stop {
    void run() throws InterruptedException;
  }

  private final Thread hook;

  public ShutdownHook(Stop stop) {
    hook =
        new Thread(
            () -> {
              try {
                stop.run();
                Runtime.getRuntime().halt(ExitStatus.SUCCESS);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** If a stop is under way, this waits for the end: what that stop breaks is no failure. */
  @Override
  public void close() throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      hook.join();
    }
  }
}
