package io.strikebook.config;

import com.typesafe.config.ConfigObject;
import io.strikebook.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads secrets, each as text, {@code { file = ... }} or {@code { sha256 = ... }}. */
final class SecretReader {
  private static final Pattern CREDENTIAL = Pattern.compile("[!-~]{12,128}");
  private static final int MAX_FILE_CHARACTERS = 4_096;

  private final Map<Secret, String> owners = new HashMap<>();

  /** A password that this node must show to something else, and so cannot be a hash. */
  static Optional<Secret> password(ConfigSection section, String name) {
    Optional<Secret> secret = read(section, name);
    if (secret.isPresent() && secret.get().reveal().isEmpty()) {
      throw section.refuse(name, "give the password itself or its file, not a hash");
    }
    return secret;
  }

  /** A secret that lets its holder in. It alone says who that is, so no two may be equal. */
  Optional<Secret> credential(ConfigSection section, String name, String owner) {
    Optional<Secret> secret = read(section, name);
    if (secret.flatMap(Secret::reveal).filter(CREDENTIAL.asMatchPredicate().negate()).isPresent()) {
      throw section.refuse(name, "use 12 to 128 printable ASCII characters, without spaces");
    }
    String other = secret.map(known -> owners.putIfAbsent(known, owner)).orElse(null);
    if (other != null) {
      throw section.refuse(name, "it is also the secret of " + other + "; give each its own");
    }
    return secret;
  }

  private static Optional<Secret> read(ConfigSection section, String name) {
    boolean nested = section.raw(name) instanceof ConfigObject;
    String textVariable = section.variable(name);
    String fileVariable = section.variable(name + ".file");
    String hashVariable = section.variable(name + ".sha256");
    if (fileVariable != null) {
      return Optional.of(fromFile(Path.of(fileVariable)));
    }
    if (hashVariable != null) {
      return Optional.of(section.parse(name + ".sha256", hashVariable, Secret::ofSha256));
    }
    if (!nested || textVariable != null) {
      return Optional.ofNullable(section.text(name)).map(Secret::of);
    }
    List<Secret> given =
        section.section(
            name,
            forms ->
                Stream.concat(
                        forms.path("file").map(SecretReader::fromFile).stream(),
                        forms.find("sha256", Secret::ofSha256).stream())
                    .toList());
    if (given.size() != 1) {
      throw section.refuse(name, "give either its file or its sha256");
    }
    return Optional.of(given.get(0));
  }

  private static Secret fromFile(Path file) {
    try (Reader text = SavedText.open(file)) {
      StringBuilder secret = new StringBuilder();
      for (int next = text.read(); next >= 0; next = text.read()) {
        if (secret.append((char) next).length() > MAX_FILE_CHARACTERS) {
          throw new ConfigurationException(
              file + " is longer than a secret may be, " + MAX_FILE_CHARACTERS + " characters");
        }
      }
      return Secret.of(secret.toString().strip());
    } catch (IOException e) {
      throw ConfigurationException.unreadable(file, e);
    }
  }
}
