package io.strikebook.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.exit.CommandException;
import io.strikebook.host.Journal;
import io.strikebook.member.Report;
import io.strikebook.protocol.Price;
import io.strikebook.reports.StoredReports;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgersTest {
  private static final Journal JOURNAL = DamagedJournals.SOUND.get(0);

  @TempDir Path folder;

  private final List<String> lines = soundLedger();
  private final int firstFill =
      IntStream.range(0, lines.size())
          .filter(i -> lines.get(i).contains("price"))
          .findFirst()
          .orElseThrow();

  @Test
  void aSoundLedgerPassesHoweverItWasSaved() throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(
          folder.resolve("M1.jsonl"), "\uFEFF" + String.join("\r\n\r\n", lines), charset);
      JournalAudit audit = JournalAudit.run(JOURNAL, folder, true, (rows, total) -> {});
      assertThat(audit.violations()).isEmpty();
      assertThat(audit.ledgerEntries()).isEqualTo(lines.size());
    }
  }

  @Test
  void anAcknowledgedOrderThatIsNotStoredIsCaught() throws IOException {
    lines.add("{\"execId\":\"M1-99999\",\"clOrdId\":\"LOST\"}");
    assertThat(faults(false))
        .containsExactly("report 99999, the acceptance of LOST, is not stored");
  }

  @Test
  void aFillThatIsDeliveredTwiceIsCaught() throws IOException {
    lines.add(firstFill, lines.get(firstFill));
    assertThat(faults(false)).singleElement().asString().contains("delivered twice");
  }

  @Test
  void aFillThatIsSkippedIsCaught() throws IOException {
    lines.remove(firstFill);
    assertThat(faults(false)).singleElement().asString().contains("never delivered");
  }

  @Test
  void aLateLedgerMayLackOnlyTheFillsBeforeItsFirstEntry() throws IOException {
    String first = lines.get(0);
    lines.subList(0, firstFill + 1).clear();
    assertThat(faults(true)).singleElement().asString().contains("never delivered");
    assertThat(faults(true, true)).isEmpty();

    lines.add(0, first);
    assertThat(faults(true, true)).singleElement().asString().contains("never delivered");
  }

  @Test
  void aFillWithOtherFiguresIsCaught() throws IOException {
    lines.set(firstFill, lines.get(firstFill).replace("\"quantity\":", "\"quantity\":9"));
    assertThat(faults(false)).singleElement().asString().contains("is stored as");
  }

  @Test
  void fillsAfterTheLedgersEndAreMissingOnlyInASettledVenue() throws IOException {
    lines.subList(firstFill, lines.size()).clear();
    assertThat(faults(false)).isEmpty();
    assertThat(faults(true)).isNotEmpty().allMatch(fault -> fault.contains("never delivered"));
  }

  @Test
  void aMalformedLineIsNamedWithItsCause() {
    Map.of(
            "{\"execId\":\"M2-1\",\"clOrdId\":\"A\"}", "execId",
            "[1]", "execId",
            "{\"execId\":\"M1-1\"}", "clOrdId",
            "{\"execId\":\"M1-1\",\"clOrdId\":\"A\",\"price\":\"1.05\"}", "quantity",
            "{\"execId\":\"M1-1\",\"clOrdId\":\"A\",\"quantity\":1,\"price\":1.05}",
                "decimal string",
            "execId,clOrdId", "not whole JSON")
        .forEach(
            (line, cause) -> {
              lines.set(1, line);
              assertThatThrownBy(() -> faults(false))
                  .isInstanceOf(CommandException.class)
                  .hasMessageContaining("M1.jsonl:2: ")
                  .hasMessageContaining(cause);
            });
  }

  @Test
  void aFolderWithNoLedgerIsRefused() {
    assertThatThrownBy(() -> JournalAudit.run(JOURNAL, folder, false, (rows, total) -> {}))
        .hasMessageContaining("holds no ledger");
  }

  private List<String> faults(boolean settled) throws IOException {
    return faults(false, settled);
  }

  private List<String> faults(boolean late, boolean settled) throws IOException {
    Files.write(folder.resolve("M1.jsonl"), lines);
    return JournalAudit.run(JOURNAL, folder, late, settled, (rows, total) -> {})
        .violations()
        .stream()
        .map(Violation::detail)
        .toList();
  }

  private static List<String> soundLedger() {
    List<String> lines = new ArrayList<>();
    for (Report report : new StoredReports(JOURNAL, "M1").from(1, Integer.MAX_VALUE)) {
      if (report instanceof Report.Execution told
          && (told.fill() != null || told.event() == Report.Event.ACCEPTED)) {
        String fill =
            told.fill() == null
                ? ""
                : ",\"quantity\":%d,\"price\":\"%s\""
                    .formatted(told.fill().quantity(), Price.format(told.fill().price()));
        lines.add(
            "{\"execId\":\"M1-%d\",\"clOrdId\":\"%s\"%s}"
                .formatted(told.number(), told.order().id(), fill));
      }
    }
    return lines;
  }
}
