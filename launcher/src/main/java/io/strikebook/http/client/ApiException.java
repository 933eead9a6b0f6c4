package io.strikebook.http.client;

import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The venue answered with a problem, or did not answer. */
public final class ApiException extends RuntimeException {
  /** The status of a request that got no answer. */
  public static final int NO_ANSWER = 0;

  private static final long serialVersionUID = 1;

  private final int status;

  ApiException(int status, String detail, @Nullable Throwable cause) {
    super(detail, cause);
    this.status = status;
  }

  /** The HTTP status, or {@link #NO_ANSWER}. */
  public int status() {
    return status;
  }

  /** Whether the same request may succeed later, or on another node. */
  public boolean isTransient() {
    return status == NO_ANSWER
        || status == HttpStatus.TOO_MANY_REQUESTS_429
        || status == HttpStatus.SERVICE_UNAVAILABLE_503;
  }
}
