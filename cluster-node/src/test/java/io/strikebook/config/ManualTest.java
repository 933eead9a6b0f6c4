package io.strikebook.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.listing.ListingFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual's examples of configuration and listings to the readers. */
class ManualTest {
  private static final Path MANUAL = Path.of("../docs");

  @TempDir private Path folder;

  @Test
  void itsConfigurationsAreRead() throws IOException {
    for (String secret : List.of("acme.secret", "operator.token", "store.password")) {
      Files.writeString(folder.resolve(secret), "the-" + secret);
    }

    NodeConfig config = NodeConfig.read(examples("configuration.md", "hocon"), Map.of());

    assertThat(config.gateways().members().get("ACME").messagesPerSecond()).isEqualTo(500);
    assertThat(config.gateways().fix().tls().keyStore()).isEqualTo(folder.resolve("node.p12"));
    assertThat(config.market().classes().get("GOOG").drillPeriodMillis()).isEqualTo(250);
  }

  @Test
  void itsListingsAreTheSame() throws IOException {
    assertThat(examples("listings.md", "csv"))
        .map(file -> ListingFile.read(file, ListingFormat.UNSTATED, LocalDate.of(2015, 12, 24)))
        .map(listing -> ListingFile.format(listing.series()))
        .hasSize(3)
        .allMatch(text -> text.startsWith("symbol,bid,ask\nGOOG160115C00750000,15.20,15.80\n"));
  }

  @Test
  void itsListingFormatIsRead() throws IOException {
    NodeConfig config = NodeConfig.read(examples("listings.md", "hocon"), Map.of());

    assertThat(config.market().listingFormat())
        .isEqualTo(
            ListingFormat.UNSTATED
                .with("root", "SPY")
                .with("date-order", "mdy")
                .withColumn("bid", "bid_1545"));
  }

  private List<Path> examples(String page, String language) throws IOException {
    List<Path> files = new ArrayList<>();
    Matcher block =
        Pattern.compile("```" + language + "\n([^`]*)```")
            .matcher(Files.readString(MANUAL.resolve(page)));
    while (block.find()) {
      files.add(Files.writeString(folder.resolve(files.size() + "." + language), block.group(1)));
    }
    return files;
  }
}
