package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the venue does with each field of each inbound application message, as {@code fields.txt}
 * has it. The gateway refuses by it, the manual's page of fields is printed from it, and a test
 * holds the dictionary and all of FIX 4.4 to it.
 */
final class FieldTable {
  /** The types of message that the venue reads. */
  static final List<String> TYPES =
      List.of("D", "G", "AB", "AC", "As", "F", "H", "q", "AF", "i", "Z", "x", "g", "V");

  private static final Pattern HEADING = Pattern.compile("(\\w+) in ([^:]+): (.+)");
  private static final Pattern FIELD = Pattern.compile("(\\w+)\\((\\d+)\\)(?:=(\\S+))?");

  /** In a list of allowed values: the order's whole quantity, or more. */
  private static final String WHOLE_ORDER = "all";

  static final List<Row> ROWS = parse(resource());
  private static final Map<String, @Nullable Field[]> BY_TYPE_AND_TAG = index();

  enum Treatment {
    /** It has its meaning, and a value that the venue cannot honour is refused. */
    OBEYED,
    /** No rule reads it, and reports repeat it. */
    ECHOED,
    /** It could change nothing here, and is passed over. */
    HARMLESS,
    /** It asks for something that the venue does not offer. */
    REFUSED
  }

  /**
   * Some fields that are treated alike. The first row that names a field and a type counts.
   *
   * @param note what the fields are for, or why they are refused
   */
  record Row(Treatment treatment, List<String> types, String note, List<Field> fields) {}

  /**
   * One field of a row.
   *
   * @param allowed the values with which a refused field asks for nothing, and so passes
   */
  record Field(int tag, String name, List<String> allowed, Treatment treatment, String note) {}

  private FieldTable() {}

  /** The entry for a tag in a type of message, if there is one. */
  static @Nullable Field find(String type, int tag) {
    @Nullable Field[] byTag = requireNonNull(BY_TYPE_AND_TAG.get(type));
    return tag < byTag.length ? byTag[tag] : null;
  }

  /**
   * Notes the first field that is refused as the message's fault.
   *
   * @return whether the message has a field that reports repeat
   */
  static boolean check(FixFields message, ValueReader values) {
    String type = message.type();
    @Nullable Field[] byTag = requireNonNull(BY_TYPE_AND_TAG.get(type));
    boolean echoes = false;
    for (int i = 0; i < message.size(); i++) {
      int tag = message.tagAt(i);
      Field field = tag < byTag.length ? byTag[tag] : null;
      if (field == null) {
        if (tag < FixFields.FIRST_USER_TAG && !namesOneOrder(type)) {
          values.refuse(
              Reason.UNSUPPORTED, "tag " + tag + " is not a field of the message type " + type);
        }
      } else if (field.treatment() == Treatment.ECHOED) {
        echoes = true;
      } else if (field.treatment() == Treatment.REFUSED
          && !allows(field, message.valueAt(i), message)) {
        String detail = "tag " + tag + " (" + field.name() + ") is refused: " + field.note();
        values.refuse(tag, new Refusal(Reason.UNSUPPORTED, "B1", detail));
      }
    }
    return echoes;
  }

  /** No other field can change what a cancel or a status request for one order means. */
  static boolean namesOneOrder(String type) {
    return type.equals("F") || type.equals("H");
  }

  private static boolean allows(Field field, String value, FixFields message) {
    long number = numberOf(value);
    for (String allowed : field.allowed()) {
      boolean matches =
          allowed.equals(WHOLE_ORDER)
              ? number != NONE && number >= numberOf(message.first(Tag.ORDER_QTY))
              : allowed.equalsIgnoreCase(value) || (number != NONE && number == numberOf(allowed));
      if (matches) {
        return true;
      }
    }
    return false;
  }

  /** So that {@code 0.00} is {@code 0}; {@code NONE} for any other text. */
  private static long numberOf(String text) {
    try {
      return text.isEmpty() || Character.isLetter(text.charAt(0)) ? NONE : Price.parse(text);
    } catch (NumberFormatException e) {
      return NONE;
    }
  }

  private static Map<String, @Nullable Field[]> index() {
    Map<String, @Nullable Field[]> index = new HashMap<>();
    for (String type : TYPES) {
      List<Field> fields =
          ROWS.stream()
              .filter(row -> row.types().contains(type))
              .flatMap(row -> row.fields().stream())
              .toList();
      @Nullable Field[] byTag = new Field[1 + fields.stream().mapToInt(Field::tag).max().orElse(0)];
      for (Field field : fields) {
        byTag[field.tag()] = requireNonNullElse(byTag[field.tag()], field);
      }
      index.put(type, byTag);
    }
    return Map.copyOf(index);
  }

  private static List<Row> parse(List<String> lines) {
    List<Row> rows = new ArrayList<>();
    for (String line : lines) {
      Matcher heading = HEADING.matcher(line);
      if (heading.matches()) {
        Treatment treatment = Treatment.valueOf(heading.group(1).toUpperCase(Locale.ROOT));
        List<String> types =
            heading.group(2).equals("all") ? TYPES : List.of(heading.group(2).split(" "));
        rows.add(new Row(treatment, types, heading.group(3), new ArrayList<>()));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        Row row = rows.get(rows.size() - 1);
        for (String word : line.strip().split(" ", -1)) {
          row.fields().add(field(word, row));
        }
      }
    }
    return List.copyOf(rows);
  }

  private static Field field(String word, Row row) {
    Matcher field = FIELD.matcher(word);
    if (!field.matches()) {
      throw new IllegalStateException("fields.txt: '" + word + "' is not Name(tag)");
    }
    List<String> allowed = field.group(3) == null ? List.of() : List.of(field.group(3).split(","));
    return new Field(
        Integer.parseInt(field.group(2)), field.group(1), allowed, row.treatment(), row.note());
  }

  private static List<String> resource() {
    try (InputStream in = requireNonNull(FieldTable.class.getResourceAsStream("fields.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
