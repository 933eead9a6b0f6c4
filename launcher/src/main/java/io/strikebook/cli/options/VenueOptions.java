package io.strikebook.cli.options;

import io.strikebook.access.VenueAccess;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a running venue, for a command that trades there. */
public final class VenueOptions {
  private static final String FEED_TOKEN = "feed-token";
  private static final String OPERATOR_TOKEN = "operator-token";
  private static final Set<String> NOT_MEMBERS = Set.of(FEED_TOKEN, OPERATOR_TOKEN);

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Trade on the venue that up runs in this folder.")
  private @Nullable Path data;

  @Option(
      names = "--fix",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Or on these nodes; tls://HOST:PORT for one with TLS.")
  private List<String> fix = new ArrayList<>();

  @Option(
      names = "--http",
      paramLabel = "URL",
      split = ",",
      description = "Their HTTP addresses, in the same order.")
  private List<URI> http = new ArrayList<>();

  @Option(
      names = "--secrets",
      paramLabel = "DIR",
      description =
          "For those nodes: a file named after each member with its secret, and one named "
              + FEED_TOKEN
              + ".")
  private @Nullable Path secrets;

  /** Whether any of the flags was given. */
  public boolean namesVenue() {
    return data != null || !fix.isEmpty() || !http.isEmpty() || secrets != null;
  }

  public VenueAccess access() {
    if (data != null && fix.isEmpty() && http.isEmpty() && secrets == null) {
      return VenueAccess.of(VenueFile.read(data));
    }
    if (data != null || secrets == null || fix.isEmpty() || fix.size() != http.size()) {
      throw CommandException.badInput(
          "give either --data, or --secrets with as many --fix as --http addresses");
    }
    return new VenueAccess(
        IntStream.range(0, fix.size()).mapToObj(i -> node(fix.get(i), http.get(i))).toList(),
        logins(secrets),
        secret(secrets.resolve(FEED_TOKEN)));
  }

  /** The data folder's token, or the file of that name among the secrets, or the variable's. */
  public String operatorToken() {
    String token = data == null ? null : VenueFile.read(data).operatorToken();
    if (secrets != null && Files.exists(secrets.resolve(OPERATOR_TOKEN))) {
      token = secret(secrets.resolve(OPERATOR_TOKEN));
    }
    token = token == null ? System.getenv(ApiClient.TOKEN_VARIABLE) : token;
    if (token == null) {
      throw CommandException.badInput(
          "give the operator token in "
              + ApiClient.TOKEN_VARIABLE
              + ", or in a file "
              + OPERATOR_TOKEN
              + " among the secrets");
    }
    return token.strip();
  }

  private static VenueAccess.Node node(String fix, URI http) {
    Matcher address = Pattern.compile("(?:tls://)?(.+):([0-9]{1,5})").matcher(fix);
    if (!address.matches() || Integer.parseInt(address.group(2)) > 65_535) {
      throw CommandException.badInput(
          "--fix " + fix + " is not a host and port, such as 127.0.0.1:9880");
    }
    if (http.getHost() == null || !http.toString().matches("https?://.*")) {
      throw CommandException.badInput(
          "--http " + http + " is not a URL, such as http://127.0.0.1:8080");
    }
    return new VenueAccess.Node(
        address.group(1), Integer.parseInt(address.group(2)), fix.startsWith("tls://"), http);
  }

  private static List<VenueAccess.Login> logins(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith(".") && !NOT_MEMBERS.contains(name))
          .sorted()
          .map(name -> new VenueAccess.Login(name, secret(folder.resolve(name))))
          .toList();
    } catch (IOException e) {
      throw ConfigurationException.unreadable(folder, e);
    }
  }

  private static String secret(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw ConfigurationException.unreadable(file, e);
    }
  }
}
