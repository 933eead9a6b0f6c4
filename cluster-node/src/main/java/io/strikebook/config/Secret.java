package io.strikebook.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A password or token. It is compared in constant time, and never prints. */
public final class Secret {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int RANDOM_BYTES = 16;

  private final byte[] digest;
  private final @Nullable String plain;

  private Secret(byte[] digest, @Nullable String plain) {
    this.digest = digest;
    this.plain = plain;
  }

  public static Secret of(String plain) {
    return new Secret(digest(plain), plain);
  }

  /** A secret of which only the SHA-256 hash is known, as 64 hexadecimal digits. */
  public static Secret ofSha256(String hex) {
    if (!hex.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException("a SHA-256 hash is 64 hexadecimal digits");
    }
    return new Secret(HexFormat.of().parseHex(hex), null);
  }

  /** A new secret of 128 random bits. */
  public static Secret random() {
    byte[] bytes = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(bytes);
    return of(HexFormat.of().formatHex(bytes));
  }

  public boolean matches(String offered) {
    return MessageDigest.isEqual(digest, digest(offered));
  }

  /** The text, unless only its hash is known. */
  public Optional<String> reveal() {
    return Optional.ofNullable(plain);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Secret secret && MessageDigest.isEqual(digest, secret.digest);
  }

  @Override
  public int hashCode() {
    return digest[0];
  }

  @Override
  public String toString() {
    return "(secret)";
  }

  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
