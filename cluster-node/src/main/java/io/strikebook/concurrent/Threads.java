package io.strikebook.concurrent;

/** Makes background threads, none of which keeps the process alive. */
public final class Threads {
  private Threads() {}

  /** A daemon thread that has not been started. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
