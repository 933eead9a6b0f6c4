package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.VenueFile;
import io.strikebook.fixture.Eventually;
import io.strikebook.fixture.HttpTrader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpIT {
  private static final String SYMBOL = "XYZ351221C00100000";

  @TempDir private Path folder;

  private Path data() {
    return folder.resolve("my data");
  }

  @Test
  void theBookOutlivesAStopAKillAndAFailedStartAndNoProcessDoes() throws Exception {
    VenueFile first;
    try (LocalVenue venue = LocalVenue.start(data(), 1, "--trade-date", "2027-01-04")) {
      first = venue.file();
      new HttpTrader(venue, 0, SYMBOL).enter("FIRM1", "A", "buy", 10, "1.05");

      assertThat(first.members())
          .extracting(VenueFile.Member::secret)
          .hasSize(8)
          .doesNotHaveDuplicates();
      assertThat(Files.getPosixFilePermissions(venue.folder().venueFile()))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      assertThat(refusal()).startsWith("another up holds the data folder");
      assertThat(venue.folder().venueFile()).exists();
    }
    assertThat(running(first)).isEmpty();

    assertThat(refusal("--trade-date", "2027-01-05"))
        .startsWith("the stored trading day is 2027-01-04, not 2027-01-05");
    assertThat(new DataFolder(data()).postgres().resolve("postmaster.pid")).doesNotExist();

    LocalVenue killed = LocalVenue.start(data(), 1);
    new HttpTrader(killed, 0, SYMBOL).enter("FIRM2", "B", "sell", 4, "1.05");
    killed.killUp();

    String fixPort = Integer.toString(killed.fixPort(0));
    try (LocalVenue venue = LocalVenue.start(data(), 1, "--fix-port", fixPort, "--restart")) {
      assertThat(running(killed.file())).isEmpty();
      assertThat(venue.file().members()).isEqualTo(first.members());
      assertThat(new HttpTrader(venue, 0, SYMBOL).levels("bids")).containsExactly("6@1.05");

      Path classes = ClassArchive.ofThisInstallation().orElseThrow().file();
      Path mapped = Path.of("/proc/" + venue.process(0).pid() + "/maps");
      if (Files.exists(mapped)) {
        assertThat(mapped).as("the first stop saved the classes").content().contains("" + classes);
      }

      venue.killNode(0);
      assertThat(new HttpTrader(venue, 0, SYMBOL).levels("bids")).containsExactly("6@1.05");
      assertThat(running(VenueFile.read(data()))).as("the new node and the database").hasSize(2);
    }
  }

  @Test
  void badInputGetsOneSentenceAndStartsNothing() throws Exception {
    Path listing =
        Files.writeString(folder.resolve("chain.csv"), "symbol\nXYZ150619C00010000\nXYZ\n");
    assertThat(refusal("--listing", listing.toString()))
        .startsWith(listing + ", line 3: 'XYZ' is not");

    Files.writeString(listing, "symbol\nXYZ150619C00010000\n");
    assertThat(refusal("--listing", listing.toString())).contains("expired before", "--trade-date");
    assertThat(refusal("--config", "none.conf"))
        .isEqualTo("cannot read none.conf: there is no such file");
    assertThat(refusal("--trade-date", "24/12/2015")).contains("is not a date");
    assertThat(refusal("--nodes", "0")).isEqualTo("--nodes 0 is outside 1 to 9");
    assertThat(refusal("--node", "3")).contains("did you mean --nodes?");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(refusal("--fix-port", Integer.toString(taken.getLocalPort())))
          .startsWith("cannot listen for FIX on port " + taken.getLocalPort());
    }
    assertThat(new DataFolder(data()).postgres()).doesNotExist();
  }

  private static List<ProcessHandle> running(VenueFile file) {
    return Stream.of(file.nodes().get(0).pid(), file.database().pid())
        .flatMap(pid -> ProcessHandle.of(pid).stream())
        .filter(Processes::isRunning)
        .toList();
  }

  private String refusal(String... flags) throws IOException, InterruptedException {
    int ports = LocalVenue.freePorts();
    List<String> arguments = new ArrayList<>(List.of("up", "--supervised", "--data=" + data()));
    arguments.addAll(List.of(flags));
    arguments.add("--http-port=" + ports);
    if (!arguments.contains("--fix-port")) {
      arguments.add("--fix-port=" + (ports + 1));
    }
    Process up = LocalVenue.command(arguments).start();
    Eventually.isTrue(() -> !up.isAlive());
    String output = new String(up.getErrorStream().readAllBytes(), UTF_8);

    assertThat(up.waitFor()).as(output).isEqualTo(2);
    assertThat(output).hasLineCount(1).startsWith("strikebook: ");
    return output.substring("strikebook: ".length()).strip();
  }
}
