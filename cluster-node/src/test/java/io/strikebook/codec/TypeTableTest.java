package io.strikebook.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypeTableTest {
  private static final Path FILE = Path.of("src/main/resources/io/strikebook/codec/types.txt");
  private static final TypeTable SMALL =
      TypeTable.parse("10 a.Fill price:long size:int\n11 a.Side BUY SELL");

  @Test
  void theTableHasEveryTypeThatIsStoredOrSentAndEachHasOnlyGrown() throws IOException {
    Map<String, List<String>> present = new TypeScanner().partsByName();
    String mode = System.getProperty("types", "check");
    TypeTable table = TypeTable.parse(Files.readString(FILE));
    if (!mode.equals("rewrite")) {
      assertThat(TypeScanner.breaks(table, present))
          .as("changes that the stored journals would not survive")
          .isEmpty();
    }
    TypeTable extended = TypeScanner.extend(table, present);
    if (!mode.equals("check")) {
      Stream<String> comment =
          Files.readAllLines(FILE).stream().filter(line -> line.startsWith("#"));
      Files.write(
          FILE, Stream.concat(comment, extended.lines().stream().map(String::valueOf)).toList());
      table = extended;
    }

    assertThat(table.lines())
        .as("types.txt; its first lines say how to bring it up to date")
        .containsAll(extended.lines());
    assertThat(table.lines().stream().map(TypeTable.Line::id)).doesNotHaveDuplicates();
  }

  @Test
  void appendingKeepsTheIdsAndBreaksNothing() {
    Map<String, List<String>> present = new TreeMap<>();
    present.put("a.Bust", List.of());
    present.put("a.Fill", List.of("price:long", "size:int", "fee:long"));
    present.put("a.Side", List.of("BUY", "SELL", "CROSS"));

    assertThat(TypeScanner.breaks(SMALL, present)).isEmpty();
    assertThat(TypeScanner.extend(SMALL, present).lines().stream().map(String::valueOf))
        .containsExactly(
            "10 a.Fill price:long size:int fee:long", "11 a.Side BUY SELL CROSS", "12 a.Bust");
  }

  @Test
  void removingReorderingOrRetypingIsABreak() {
    assertThat(TypeScanner.breaks(SMALL, Map.of("a.Side", List.of("SELL", "BUY"))))
        .containsExactly("a.Fill is gone", "a.Side had [BUY, SELL] and now has [SELL, BUY]");
    Map<String, List<String>> retyped =
        Map.of("a.Fill", List.of("price:long", "size:long"), "a.Side", List.of("BUY", "SELL"));
    assertThat(TypeScanner.breaks(SMALL, retyped)).hasSize(1);
  }
}
