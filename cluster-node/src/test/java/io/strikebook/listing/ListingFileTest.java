package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.ListingFormat;
import io.strikebook.session.SeriesListing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListingFileTest {
  private static final LocalDate DAY = LocalDate.of(2027, 1, 4);
  private static final List<SeriesListing> CHAIN =
      List.of(
          new SeriesListing("XYZ270618C01250000", 10_500, 11_000),
          new SeriesListing("XYZ270304P00012500", NONE, 500));

  private static List<SeriesListing> parse(String text) {
    return ListingFile.parse("chain.csv", text.replace('¶', '\n'), ListingFormat.UNSTATED, DAY)
        .series();
  }

  private static List<SeriesListing> read(Path file) {
    return ListingFile.read(file, ListingFormat.UNSTATED, DAY).series();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symbol,bid,ask¶XYZ270618C01250000,1.05,1.10¶XYZ270304P00012500,,0.05",
        "Our chain, June¶¶ Ask , Size,SYMBOL,Bid ($)¶1.1,3,xyz   270618c01250000 ,$1.05¶,,,¶¶.05,1,XYZ\u00a0270304P00012500,0¶",
        "root;expiry;right;strike;bid;ask¶XYZ;270618;C;1,250E+03;1.05e0;1,10¶XYZ;270304;P;1.25E+01;;5E-02",
        "sep=;¶Symbol;Bid;Offer¶XYZ270618C01250000;1,05;1,10¶Symbol;Bid;Offer¶XYZ270304P00012500;-;0,05",
        "root\texpiry\tright\tstrike\tbid\task¶XYZ\t18/06/2027\tCall\t1.250\t1,05\t1,1¶xyz\t04/03/2027\tp\t12,5\t\t0,05",
        "symbol,Expiration Date,Put/Call,strike,bid,ask¶XYZ,6/18/27,C,\"1,250\",1.05,1.10¶XYZ,3/4/27,PUT,12.50,N/A,0.05",
        "root,expiry,right,strike,bid,ask,note¶XYZ,\"June 18th, 2027\",C,1250,1.05,1.10,\"two¶lines\"¶XYZ,4-Mar-27,P,12.5,,0.05",
        "root,expiry,right,strike,bid,ask¶XYZ,20270618,C,1250,1.05,1.10¶XYZ,2027-03-04 00:00:00,P,12.5,,0.05¶XYZ,46450,P,12.5,,0.05",
      })
  void everySpellingGivesTheSameChain(String text) {
    assertThat(parse(text)).isEqualTo(CHAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                   | line 1: no header names a symbol column
          title¶symbol¶¶                                       | line 2: no series follows the header
          symbol,bid,ask¶XYZ270618C00010000,1.00001,2          | line 2: the bid '1.00001' is not a price: it has more
          symbol,n¶XYZ270618C00010000,"a¶b"¶¶XYZ271318C00010000 | line 5: 'XYZ271318C00010000' does not hold a real expiry
          symbol,ask¶XYZ270618C00010000,1,05                   | line 2: it has 3 cells under 2 titles
          symbol,ask¶XYZ270618C00010000,-1                     | line 2: the ask '-1' is not an amount
          symbol,ask¶XYZ270618C00010000,100000                 | line 2: the ask 100000 is above 99999.00
          symbol,ask¶XYZ270618C00010000,1¶XYZ270618C00010000,2 | line 3: XYZ270618C00010000 is listed above with another quote
          symbol¶XYZ270618C00010000¶"XYZ                       | line 3: a quotation mark is not closed
          root,expiry,right,strike¶XYZ,2027-02-30,C,10         | line 2: the expiry in 'expiry' (column 2) is '2027-02-30', which is not a real date
          root,expiry,right,strike¶XYZ,2027-06-18,X,10         | line 2: the right 'X' is not C or P
          symbol,bid,ask¶XYZ270618C00010000,1,2¶symbol,ask,bid¶XYZ270618P00010000,2,1 | line 3: this header has other columns than the one at line 1
          symbol¶XYZ270618C00010000¶XYZ                        | line 3: 'XYZ' is not an OCC symbol
          """)
  void aFaultIsRefusedWithItsFileLineAndCause(String text, String refusal) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("chain.csv, " + refusal);
  }

  @Test
  void aFileIsDecodedAsItWasSaved(@TempDir Path folder) throws IOException {
    String text = ListingFile.format(CHAIN).replace("\n", "\r\n");

    assertThat(read(Files.writeString(folder.resolve("chain.csv"), text, UTF_16))).isEqualTo(CHAIN);
  }

  @Test
  void mangledTextIsReadOrRefusedAndNeverCrashes() {
    String sound =
        "root,expiry,right,strike,ask\nXYZ,18 Jun 2027,C,\"1,250.5\",1.05\nA,1/13/27,P,5,\n";
    String alphabet = ",;\t\"\n./- 019azé$%\0";
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 1_000; round++) {
      StringBuilder text = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String letter = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
        text.replace(at, at + random.nextInt(3), letter.repeat(random.nextInt(3)));
      }
      try {
        assertThat(parse(text.toString())).isNotEmpty();
      } catch (ConfigurationException e) {
        assertThat(e.getMessage()).matches("chain.csv, line [0-9]+: .+");
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 950);
  }

  @Test
  void theGeneratedChainHasTheNextThreeMonthsAndOneFixedExpiry() {
    assertThat(GeneratedChain.on(LocalDate.of(2027, 6, 18)))
        .hasSize(72)
        .extracting(listing -> listing.symbol().substring(0, 9))
        .containsOnly("XYZ270716", "XYZ270820", "XYZ270917", "XYZ351221");
  }
}
