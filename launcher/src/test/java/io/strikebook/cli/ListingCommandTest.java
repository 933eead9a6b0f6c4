package io.strikebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListingCommandTest {
  private static final String CHAIN =
      """
      quote_date,expiration,type,strike,Best Bid,Best Offer
      2020-01-06,2020-01-17,call,30,2.4000000000000004,2.6
      2020-01-06,2020-01-03,put,30,0,0.05
      """;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir private Path folder;

  @Test
  void theCleanFormHoldsWhatAVenueWouldList() throws IOException {
    Path clean = folder.resolve("clean.csv");

    assertThat(run("--root=qrs", "--trade-date=2020-01-06", "--output=" + clean)).isZero();

    assertThat(out.toString())
        .contains("1 series listed, 1 quoted, 1 expired, 0 skipped", "bid 'Best Bid' (5)");
    assertThat(clean).hasContent("symbol,bid,ask\nQRS200117C00030000,2.40,2.60");
  }

  @Test
  void anOldChainIsToldItsDay() throws IOException {
    assertThat(run("--root=QRS")).isZero();

    assertThat(out.toString()).contains("2 expired", "suggest --trade-date 2020-01-06");
  }

  @Test
  void theChainIsNeverOverwritten() throws IOException {
    Path chain = folder.resolve("chain.csv");

    assertThat(run("--root=QRS", "--trade-date=2020-01-06", "--output=" + chain)).isEqualTo(2);

    assertThat(chain).hasContent(CHAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--date-order=us | --date-order us: write mdy or dmy or ymd",
        "--column=bids=3 | --column bids=3: 'bids' is not one of symbol, root",
        "--column=root=ticker | --column root=ticker names no column",
        "--expiry=2020-01-17 | line 1: no column has the root; give it with --root"
      })
  void aFlagThatSettlesNothingIsRefused(String flag, String refusal) throws IOException {
    assertThat(run(flag)).isEqualTo(2);

    assertThat(err.toString()).contains(refusal);
  }

  private int run(String... flags) throws IOException {
    Path chain = Files.writeString(folder.resolve("chain.csv"), CHAIN);
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(
            Stream.concat(Stream.of("listing", chain.toString()), Stream.of(flags))
                .toArray(String[]::new));
  }
}
