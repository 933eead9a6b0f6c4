package io.strikebook.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.audit.JournalAudit;
import io.strikebook.audit.Violation;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ChaosTest {
  @Test
  void aSeedSettlesTheFaultsAndEveryKindComesBeforeAnyRepeats() {
    Set<Fault> all = EnumSet.allOf(Fault.class);
    List<Fault> faults = Fault.shuffled(all, 100, new Random(7));

    assertThat(faults).hasSize(100).isEqualTo(Fault.shuffled(all, 100, new Random(7)));
    assertThat(faults).isNotEqualTo(Fault.shuffled(all, 100, new Random(8)));
    assertThat(faults.subList(0, all.size())).containsExactlyInAnyOrderElementsOf(all);
  }

  @Test
  void aBrokenGuaranteeFailsTheRunAndASlowRecoveryDoesNot() {
    List<String> none = List.of();
    ChaosReport slow = report(none, none, List.of());
    assertThat(slow.passed()).isTrue();
    assertThat(ChaosText.summary(slow))
        .contains(
            "longest 9.5 s; 0 of 1 within the target of 5 s; the median misses its target of 3 s",
            "kill -9, largest class             median 9.5 s",
            "longest 1.5 s; 1 of 1 within");

    assertThat(report(List.of("stuck"), none, List.of()).failures())
        .containsExactly("fault 1: stuck");
    assertThat(report(none, List.of("node 1 ended"), List.of()).passed()).isFalse();
    Violation lost = new Violation("ledgers", "member|FIRM1", 0, "a fill was never delivered");
    assertThat(report(none, none, List.of(lost)).passed()).isFalse();
  }

  @Test
  void textStaysTextOnThePage() {
    assertThat(ChaosPage.of(report(List.of("<script>%s"), List.of(), List.of())))
        .contains("&lt;script&gt;%s", "class=\"failed\"")
        .doesNotContain("<script>");
  }

  @Test
  void theLabelsOfFaultsThatComeTogetherStayApart() {
    FaultOutcome cut =
        new FaultOutcome(
            1, Fault.CLIENT_CUT, "cut", 0, 0, false, null, null, 0.1, List.of(), List.of());
    assertThat(ChaosPage.of(reportOf(List.of(cut, cut), List.of(), List.of())))
        .containsOnlyOnce("translate(58.0 ")
        .containsOnlyOnce("translate(72.0 ");
  }

  @Test
  void badFlagsAreRefusedBeforeAnythingStarts(@TempDir Path folder) throws IOException {
    Files.createFile(folder.resolve("venue.json"));
    assertRefused("--kinds=kill,meteor", "'meteor'; use some of [kill, kill-oldest");
    assertRefused("--faults=1001", "--faults 1001 is outside 0 to 1000");
    assertRefused("--rate=0", "--rate 0 is outside");
    assertRefused("--data=" + folder, "name a new folder");
    assertRefused("--html=" + folder.resolve("missing/chaos.html"), "cannot write");
  }

  private static void assertRefused(String flag, String cause) {
    ChaosCommand command = CommandLine.populateCommand(new ChaosCommand(), flag);
    assertThatThrownBy(command::call)
        .isInstanceOf(CommandException.class)
        .hasMessageContaining(cause);
  }

  private static ChaosReport report(
      List<String> problems, List<String> downed, List<Violation> violations) {
    FaultOutcome kill =
        new FaultOutcome(1, Fault.KILL, "kill -9", 1, 20, true, 1.5, 9.5, 0.4, List.of(), problems);
    return reportOf(List.of(kill), downed, violations);
  }

  private static ChaosReport reportOf(
      List<FaultOutcome> faults, List<String> downed, List<Violation> violations) {
    return new ChaosReport(
        1,
        50,
        72,
        "3 nodes on 2 cores",
        2,
        faults,
        List.of(),
        downed,
        List.of(),
        Map.of(),
        new JournalAudit(1, 1, 0, 1, Map.of(), Map.of(), violations),
        List.of(new ChaosTimeline.Sample(20, 50, 0.1)));
  }
}
