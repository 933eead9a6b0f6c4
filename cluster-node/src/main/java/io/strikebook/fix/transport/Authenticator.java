package io.strikebook.fix.transport;

import io.strikebook.config.MemberConfig;
import io.strikebook.config.Secret;
import io.strikebook.fix.session.LogonRefusedException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks members' secrets. After a few wrong ones for one member from one address, those Logons are
 * checked one a second.
 */
final class Authenticator {
  static final int FREE_FAILURES = 5;
  private static final long TURN_MILLIS = 1_000;
  private static final long MAX_WAIT_MILLIS = 3_000;
  private static final long FORGET_MILLIS = 60_000;
  private static final int MAX_SOURCES = 4_096;
  private static final int MAX_ID_LENGTH = 32;

  /** Stands in for an unknown member's secret, so that the check takes as long. */
  private static final Secret NOBODYS = Secret.random();

  private record Source(String address, String member) {
    Source {
      member = member.substring(0, Math.min(member.length(), MAX_ID_LENGTH));
    }
  }

  private record Failures(int count, long lastTurnMillis) {}

  private final Map<String, MemberConfig> members;
  private final Map<Source, Failures> failures = new LinkedHashMap<>(16, 0.75f, true);

  Authenticator(Map<String, MemberConfig> members) {
    this.members = members;
  }

  /** Counts a try as failed until its secret is found right, and says how long it must wait. */
  synchronized long takeTurnMillis(String address, String member, long nowMillis)
      throws LogonRefusedException {
    Source source = new Source(address, member);
    Failures past = failures.get(source);
    if (past == null || nowMillis - past.lastTurnMillis() > FORGET_MILLIS) {
      past = new Failures(0, nowMillis);
    }
    long waitMillis =
        past.count() < FREE_FAILURES
            ? 0
            : Math.max(0, past.lastTurnMillis() + TURN_MILLIS - nowMillis);
    if (waitMillis > MAX_WAIT_MILLIS) {
      throw new LogonRefusedException("too many failed logons; try again in a few seconds");
    }
    failures.put(source, new Failures(past.count() + 1, nowMillis + waitMillis));
    if (failures.size() > MAX_SOURCES) {
      failures.remove(failures.keySet().iterator().next());
    }
    return waitMillis;
  }

  synchronized @Nullable MemberConfig authenticate(String address, String id, String secret) {
    MemberConfig member = members.get(id);
    if (!(member == null ? NOBODYS : member.secret()).matches(secret)) {
      return null;
    }
    failures.remove(new Source(address, id));
    return member;
  }
}
