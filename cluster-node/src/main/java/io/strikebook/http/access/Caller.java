package io.strikebook.http.access;

import static java.util.Objects.requireNonNull;

import io.strikebook.config.MemberConfig;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.Problem;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * The holder of a token.
 *
 * @param member present if the role is {@link Role#MEMBER}
 */
public record Caller(Role role, @Nullable MemberConfig member) {
  /** Refuses a caller that has none of these roles. */
  public void require(Set<Role> roles) {
    if (!roles.contains(role)) {
      throw new Problem(
          HttpStatus.FORBIDDEN_403,
          "this needs the token of the role "
              + roles.stream().map(Json::word).collect(Collectors.joining(" or "))
              + ", and this token's role is "
              + Json.word(role));
    }
  }

  /** The member that is calling; any other caller is refused. */
  public MemberConfig requireMember() {
    require(Set.of(Role.MEMBER));
    return requireNonNull(member);
  }
}
