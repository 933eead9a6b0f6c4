package io.strikebook.config;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code venue.json}, which {@code up} writes into its data folder when all nodes take orders. A
 * secret that is configured as a hash is {@code null} here.
 */
public record VenueFile(
    List<Node> nodes,
    List<Member> members,
    @Nullable String operatorToken,
    @Nullable String feedToken,
    Database database) {
  /** The file's name in a data folder. */
  public static final String NAME = "venue.json";

  /** The data folder of a command that names none. */
  public static final String DEFAULT_FOLDER = "data";

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** A node's process and ports, on loopback. */
  public record Node(long pid, int fixPort, int httpPort) {}

  /** A member's login. */
  public record Member(String id, @Nullable String secret) {}

  /** The embedded database's process and login. */
  public record Database(long pid, String url, String user, String password) {
    public DatabaseConfig config() {
      return new DatabaseConfig(url, user, Secret.of(password));
    }
  }

  /** Reads the file of a running venue. */
  public static VenueFile read(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file)) {
      throw new ConfigurationException(
          "no venue runs in " + folder + "; start one with up, or name its folder with --data");
    }
    try {
      return JSON.readValue(file.toFile(), VenueFile.class);
    } catch (IOException e) {
      throw new ConfigurationException(file + " is unreadable, or was not written by up", e);
    }
  }

  public String toJson() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
  }
}
