package io.strikebook.kubernetes;

import java.util.List;

/**
 * All that the members' pod may ask of {@code kubectl}.
 *
 * @param pods the nodes' pods to act on
 * @param number the process to kill, or the count to scale to
 */
public record KubectlRequest(Action action, List<String> pods, long number) {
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

  public static KubectlRequest to(Action action, Pod... pods) {
    return new KubectlRequest(action, List.of(pods).stream().map(Pod::name).toList(), 0);
  }

  public KubectlRequest with(long value) {
    return new KubectlRequest(action, pods, value);
  }
}
