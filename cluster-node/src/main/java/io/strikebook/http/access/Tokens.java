package io.strikebook.http.access;

import io.strikebook.config.GatewayConfig;
import io.strikebook.config.Secret;
import io.strikebook.http.json.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Finds the holder of a token. */
public final class Tokens {
  private static final String SCHEME = "Bearer ";

  private final Map<Secret, Caller> callers = new HashMap<>();
  private final LoginThrottle<Caller> throttle =
      new LoginThrottle<>(System::nanoTime, LockSupport::parkNanos);

  public Tokens(GatewayConfig config) {
    config.members().values().forEach(m -> callers.put(m.secret(), new Caller(Role.MEMBER, m)));
    if (config.feedToken() != null) {
      callers.put(config.feedToken(), new Caller(Role.FEED, null));
    }
    if (config.operatorToken() != null) {
      callers.put(config.operatorToken(), new Caller(Role.OPERATOR, null));
    }
  }

  /** The holder of the token in an {@code Authorization} header. */
  public Caller fromHeader(@Nullable String header, String clientAddress) {
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw new Problem(HttpStatus.UNAUTHORIZED_401, "send a token as Authorization: Bearer TOKEN");
    }
    return callerOf(header.substring(SCHEME.length()).strip(), clientAddress);
  }

  /** The holder of a token. It may wait, if wrong tokens have come from that address. */
  public Caller callerOf(String token, String clientAddress) {
    // The map compares hashes, so the time taken says nothing about a secret's text.
    Caller caller = callers.get(Secret.of(token));
    throttle.awaitTurn(clientAddress, caller);
    if (caller == null) {
      throw new Problem(HttpStatus.UNAUTHORIZED_401, "the token is not one that this venue knows");
    }
    return caller;
  }
}
