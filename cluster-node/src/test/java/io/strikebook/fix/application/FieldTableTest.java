package io.strikebook.fix.application;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.application.FieldTable.Field;
import io.strikebook.fix.application.FieldTable.Treatment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quickfix.ConfigError;
import quickfix.DataDictionary;

/** Holds FIX 4.4, the venue's dictionary, the gateway and the manual to one table. */
class FieldTableTest {
  private static final Path MANUAL = Path.of("../docs/fix-fields.md");
  private static final String OWN = "io/strikebook/protocol/fix/strikebook-fix44.xml";
  private static final int LAST_TAG = 30_000;

  static List<String> types() {
    return FieldTable.TYPES;
  }

  @ParameterizedTest
  @MethodSource("types")
  void everyFieldOfFix44HasARow(String type) throws ConfigError {
    // As is the venue's own, and is NewOrderCross with the legs of a NewOrderMultileg.
    Set<Integer> tags = tagsOf(new DataDictionary("FIX44.xml"), type.equals("As") ? "s" : type);
    assertThat(tags).hasSizeGreaterThan(30).allMatch(tag -> FieldTable.find(type, tag) != null);
  }

  @ParameterizedTest
  @MethodSource("types")
  void theDictionaryHasAllThatIsObeyedOrEchoedAndNothingThatIsAlwaysRefused(String type)
      throws ConfigError {
    Set<Integer> tags = tagsOf(new DataDictionary(OWN), type);
    assertThat(tags)
        .containsAll(fieldsOf(type, Treatment.OBEYED, Treatment.ECHOED).map(Field::tag).toList());
    assertThat(tags).allMatch(tag -> FieldTable.find(type, tag) != null);
    assertThat(fieldsOf(type, Treatment.REFUSED).filter(field -> field.allowed().isEmpty()))
        .noneMatch(field -> tags.contains(field.tag()));
  }

  @ParameterizedTest
  @MethodSource("types")
  void aRefusalNamesItsTagAndNoOtherFieldIsRefused(String type) {
    for (Field field : fieldsOf(type, Treatment.values()).toList()) {
      if (field.treatment() == Treatment.REFUSED) {
        assertThat(faultOf(type, field.tag() + "=7"))
            .startsWith("unsupported: tag " + field.tag() + " (" + field.name() + ")");
        field
            .allowed()
            .forEach(
                value ->
                    assertThat(faultOf(type, field.tag() + "=" + value.replace("all", "10.0")))
                        .isEmpty());
      } else {
        assertThat(faultOf(type, field.tag() + "=7")).isEmpty();
      }
    }
  }

  @Test
  void aStandardTagOfAnotherMessageIsRefusedAndAnUnknownUserDefinedOneIsIgnored() {
    assertThat(faultOf("D", "132=1"))
        .isEqualTo("unsupported: tag 132 is not a field of the message type D");
    assertThat(faultOf("D", "4999=1")).contains("tag 4999");
    assertThat(faultOf("D", "5000=1|999999999=x")).isEmpty();
    assertThat(faultOf("F", "44=1|59=0|111=1|15=EUR")).isEmpty();
  }

  @Test
  void theManualIsPrintedFromTheTable() throws IOException {
    String page = Files.readString(MANUAL);
    String printed = page.substring(0, page.indexOf("\n## ") + 1) + printedRows();
    if (System.getProperty("manual", "").equals("write")) {
      Files.writeString(MANUAL, printed);
    }
    assertThat(Files.readString(MANUAL)).as("run this test with -Dmanual=write").isEqualTo(printed);
  }

  private static String printedRows() {
    List<String> sections = new ArrayList<>();
    for (Treatment treatment : Treatment.values()) {
      String word =
          treatment.name().charAt(0) + treatment.name().substring(1).toLowerCase(Locale.ROOT);
      StringBuilder section =
          new StringBuilder("## " + word + "\n\n| Messages | Note | Fields |\n|---|---|---|\n");
      for (FieldTable.Row row : FieldTable.ROWS) {
        if (row.treatment() == treatment) {
          section.append(
              "| %s | %s | %s |\n"
                  .formatted(
                      row.types().equals(FieldTable.TYPES)
                          ? "any other"
                          : "`" + String.join(" ", row.types()) + "`",
                      row.note(),
                      row.fields().stream()
                          .map(FieldTableTest::printed)
                          .collect(Collectors.joining(", "))));
        }
      }
      sections.add(section.toString());
    }
    return String.join("\n", sections);
  }

  private static String printed(Field field) {
    String allowed =
        field.allowed().isEmpty() ? "" : " (unless " + String.join(" or ", field.allowed()) + ")";
    return "`" + field.tag() + "` " + field.name() + allowed;
  }

  private static String faultOf(String type, String fields) {
    ValueReader values = new ValueReader();
    FieldTable.check(
        InstructionReaderTest.message(
            type,
            (fields.startsWith("38=") || FieldTable.find(type, 38) == null ? "" : "38=10|")
                + fields),
        values);
    return values.fault() == null ? "" : values.fault().text();
  }

  private static Stream<Field> fieldsOf(String type, Treatment... treatments) {
    return IntStream.range(1, LAST_TAG)
        .mapToObj(tag -> FieldTable.find(type, tag))
        .filter(field -> field != null && List.of(treatments).contains(field.treatment()));
  }

  /** The tags of a message, with those of its header, its trailer and all their groups. */
  private static Set<Integer> tagsOf(DataDictionary dictionary, String type) {
    Set<Integer> tags = new TreeSet<>();
    for (int tag : dictionary.getOrderedFields()) {
      if (dictionary.isMsgField(type, tag)
          || dictionary.isHeaderField(tag)
          || dictionary.isTrailerField(tag)) {
        add(tags, dictionary, dictionary.isHeaderField(tag) ? DataDictionary.HEADER_ID : type, tag);
      }
    }
    return tags;
  }

  private static void add(Set<Integer> tags, DataDictionary dictionary, String type, int tag) {
    tags.add(tag);
    if (dictionary.isGroup(type, tag)) {
      DataDictionary group = dictionary.getGroup(type, tag).getDataDictionary();
      for (int member : group.getOrderedFields()) {
        add(tags, group, type, member);
      }
    }
  }
}
