package io.strikebook.fix;

import io.strikebook.fix.transport.FixAcceptor;
import io.strikebook.fixture.Sql;
import io.strikebook.http.client.ApiClient;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.fix.FixClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * One node, with a heap of 384 MiB, for all the gateway's tests. Each test takes members and a
 * class of its own.
 */
final class SharedVenue implements AutoCloseable {
  private static final int PLAIN_MEMBERS = 100;

  private final Path folder = Files.createTempDirectory("strikebook-fix");
  private final LocalVenue venue;
  private int members;
  private int classes;

  private SharedVenue() throws IOException, InterruptedException {
    StringBuilder config = new StringBuilder();
    for (int i = 1; i <= PLAIN_MEMBERS; i++) {
      config.append(member("M" + i, ""));
    }
    for (int i = 1; i <= FixAcceptor.MAX_CONNECTIONS; i++) {
      config.append(member("CROWD" + i, ""));
    }
    config.append(member("CAUTIOUS", "cancel-on-disconnect = on"));
    config.append(member("MARKED", "self-trade-prevention = oldest, fix42-tags = on"));
    config.append(member("COPIED", "")).append(member("COPY", "drop-copy-of = [COPIED]"));
    config.append(member("SLOWED", "messages-per-second = 50"));
    config.append(
        member("LIMITED", "largest-order = 10, capacities = [F], most-new-strategies = 0"));
    Path file = Files.writeString(folder.resolve("venue.conf"), config);
    venue =
        LocalVenue.start(
            folder.resolve("data"),
            1,
            Map.of("STRIKEBOOK_JAVA_OPTS", "-Xmx384m -XX:TieredStopAtLevel=1"),
            "--config=" + file,
            "--trade-date=2027-01-04");
  }

  static String member(String id, String settings) {
    return "members." + id + " { secret = \"" + secretOf(id) + "\", " + settings + " }\n";
  }

  static String secretOf(String id) {
    return "the-test-secret-of-" + id;
  }

  int port() {
    return venue.fixPort(0);
  }

  String log() throws IOException {
    return Files.readString(venue.folder().log("node-0"));
  }

  void sql(String statements) {
    new Sql(venue.file().database().config()).run(statements);
  }

  String newMember() {
    return "M" + ++members;
  }

  RawMember open(String id) throws IOException {
    return new RawMember(id, secretOf(id)).open(port());
  }

  RawMember logOn(String id) throws IOException {
    RawMember member = open(id);
    RawMember.assertHas(member.logOn(""), "35=A|34=1");
    return member;
  }

  RawMember logOn() throws IOException {
    return logOn(newMember());
  }

  FixClient.Builder client() {
    String id = newMember();
    return FixClient.member(id, secretOf(id)).node("127.0.0.1", port());
  }

  /** Lists a new class with a call and a put, both struck at 10. */
  Chain list(Map<String, String> settings) {
    String root = "T" + ++classes;
    Chain chain = new Chain(root, root + "270618C00010000", root + "270618P00010000");
    ApiClient.local(venue.httpPort(0), venue.file().operatorToken())
        .list(root, settings, List.of(chain.call(), chain.put()));
    return chain;
  }

  /** Lists more calls in a class, struck at 11 and up. */
  void listMore(Chain chain, int count) {
    List<String> series =
        IntStream.range(11, 11 + count)
            .mapToObj(strike -> "%s270618C%05d000".formatted(chain.root(), strike))
            .toList();
    ApiClient.local(venue.httpPort(0), venue.file().operatorToken())
        .list(chain.root(), Map.of(), series);
  }

  ApiClient feed() {
    return ApiClient.local(venue.httpPort(0), venue.file().feedToken());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    venue.close();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  record Chain(String root, String call, String put) {}

  /** Gives a test class's constructor the venue, which is started once and stopped at the end. */
  static final class Resolver implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedVenue.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(SharedVenue.class, any -> start());
    }

    private static SharedVenue start() {
      try {
        return new SharedVenue();
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
