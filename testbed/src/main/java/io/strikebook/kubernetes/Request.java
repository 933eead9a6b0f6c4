package io.strikebook.kubernetes;

import java.util.List;

/**
 * All that the members' pod may ask of {@code kubectl}.
 *
 * @param pods the nodes' pods to act on
 * @param number the process to kill, or the count to scale to
 */
public record Request(Action action, List<String> pods, long number) {
  /** Marks a request among the other lines of the pod's output. */
  static final String PREFIX = "kubectl? ";

  /** What to do. */
  public enum Action {
    LIST,
    KILL,
    DELETE,
    FORCE_DELETE,
    RESTART,
    SCALE,
    DELETE_DATABASE
  }

  /**
   * The answer.
   *
   * @param pods the nodes' pods, if they were asked for
   * @param error empty if it was done
   */
  record Reply(List<Pod> pods, String error) {}

  public static Request to(Action action, Pod... pods) {
    return new Request(action, List.of(pods).stream().map(Pod::name).toList(), 0);
  }

  public Request with(long value) {
    return new Request(action, pods, value);
  }
}
