package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.VenueFile;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** {@code demo} on free ports, as a user would start it. */
final class RunningDemo implements AutoCloseable {
  private final Program program;
  private final Path data;

  /** The builder holds the command so far, which ends with a {@code strikebook}. */
  RunningDemo(ProcessBuilder strikebook, Path data) throws IOException {
    // A busy build machine can stall a healthy node for longer than the default allows.
    Path config =
        Files.writeString(data.resolveSibling("demo.conf"), "cluster.failure-timeout = 30s");
    Files.setPosixFilePermissions(config, PosixFilePermissions.fromString("rw-r--r--"));
    int ports = LocalVenue.freePorts();
    strikebook
        .command()
        .addAll(
            List.of(
                "demo",
                "--config=" + config,
                "--data=" + data,
                "--fix-port=" + ports,
                "--http-port=" + (ports + 10)));
    this.data = data;
    this.program = new Program(strikebook);
  }

  /** Waits for the console's address, and gives the venue's ports and logins. */
  VenueFile awaitOpen() {
    program.awaitOutput("Open the console");
    VenueFile venue = VenueFile.read(data);
    assertThat(operator(venue).get("/cluster").path("nodes")).hasSize(3);
    return venue;
  }

  static ApiClient operator(VenueFile venue) {
    return ApiClient.local(venue.nodes().get(0).httpPort(), venue.operatorToken());
  }

  /** Stops it as Ctrl-C would, which must succeed and end its nodes. */
  @Override
  public void close() throws IOException, InterruptedException {
    try (program) {
      List<ProcessHandle> children = program.descendants();
      program.signal("TERM");
      program.awaitExit(0);
      Eventually.isTrue(
          "the nodes' end",
          Program.TIMEOUT,
          () -> children.stream().noneMatch(ProcessHandle::isAlive));
    }
  }
}
