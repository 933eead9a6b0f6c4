package io.strikebook.statement;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.Spelling;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that end a statement: {@code name=value}, or a flag alone. */
final class StatementOptions {
  private static final List<String> FLAGS =
      List.of("aon", "last-priority", "post-only", "sweep", "quotes", "lock-out", "operator");

  private final Map<String, String> values = new LinkedHashMap<>();

  /** Reads the rest of the line, whatever the names. */
  StatementOptions(Words words) {
    while (words.hasNext()) {
      String word = words.next("an option");
      int equals = word.indexOf('=');
      String name = Words.lower(equals < 0 ? word : word.substring(0, equals));
      String value = equals < 0 ? "" : word.substring(equals + 1);
      if (FLAGS.contains(name) ? equals >= 0 : name.isEmpty() || value.isEmpty()) {
        throw words.fault(
            Words.quoted(word)
                + (FLAGS.contains(name)
                    ? " takes no value"
                    : " is not NAME=VALUE, without spaces"));
      }
      if (values.put(Words.checkedName(name), value) != null) {
        throw new IllegalArgumentException(Words.quoted(name) + " is given twice; keep one");
      }
    }
  }

  /** Refuses every option but these. */
  StatementOptions only(List<String> allowed) {
    for (String name : values.keySet()) {
      if (!allowed.contains(name)) {
        throw new IllegalArgumentException(
            "this statement has no option "
                + Words.quoted(name)
                + "; the nearest is "
                + Spelling.nearest(name, allowed));
      }
    }
    return this;
  }

  Map<String, String> all() {
    return Collections.unmodifiableMap(values);
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** A price, or {@code NONE} if the option is not given. */
  long price(String name) {
    String value = values.get(name);
    return value == null ? NONE : Words.amount(value);
  }

  /** Whether the option has the first of its two values; the second is its default. */
  boolean is(String name, String yes, String no) {
    return Words.either(values.getOrDefault(name, no), yes, no);
  }

  Capacity capacity() {
    return Capacity.parse(values.getOrDefault("capacity", "F"));
  }

  String firm(String id) {
    return Words.checkedName(values.getOrDefault("firm", id));
  }

  /** The constant that the option names, in any letter case. */
  <E extends Enum<E>> E choice(String name, E fallback) {
    return values.containsKey(name)
        ? constant(requireNonNull(values.get(name)), fallback.getDeclaringClass())
        : fallback;
  }

  /** Rule B10: {@code prevent=ACTION}, or {@code prevent=ACTION:GROUP}. */
  @Nullable SelfTradePrevention selfTrade() {
    String value = values.get("prevent");
    if (value == null) {
      return null;
    }
    String[] parts = value.split(":", 2);
    return new SelfTradePrevention(
        constant(parts[0], SelfTradePrevention.Action.class),
        parts.length == 1 ? "" : Words.checkedName(parts[1]));
  }

  long minQuantity() {
    return Words.whole(values.getOrDefault("min", "0"), "a quantity");
  }

  StockMark stockMark() {
    String value = values.get("stock");
    if (value == null) {
      return StockMark.LONG;
    }
    return Words.either(value, "short", "short-exempt") ? StockMark.SHORT : StockMark.SHORT_EXEMPT;
  }

  TimeInForce timeInForce() {
    String value = Words.lower(values.getOrDefault("tif", "day"));
    return switch (value) {
      case "day" -> TimeInForce.DAY;
      case "gtc" -> TimeInForce.GTC;
      case "ioc" -> TimeInForce.IOC;
      case "fok" -> TimeInForce.FOK;
      case "close" -> TimeInForce.CLOSE;
      default -> {
        if (!value.startsWith("gtd:")) {
          throw new IllegalArgumentException(
              Words.quoted(value)
                  + " is not a time in force: use day, gtc, gtd:2027-01-05, ioc, fok or close");
        }
        yield TimeInForce.GTD;
      }
    };
  }

  @Nullable LocalDate goodTill() {
    return timeInForce() == TimeInForce.GTD
        ? Words.date(requireNonNull(values.get("tif")).substring("gtd:".length()))
        : null;
  }

  /** The limit of an auto-match, or {@code NONE}. */
  long autoMatchLimit() {
    return "market".equalsIgnoreCase(values.get("auto-match")) ? NONE : price("auto-match");
  }

  private static <E extends Enum<E>> E constant(String word, Class<E> type) {
    List<String> words =
        Stream.of(type.getEnumConstants()).map(each -> Words.lower(each.name())).toList();
    if (!words.contains(Words.lower(word))) {
      throw new IllegalArgumentException(
          Words.quoted(word) + " is not one of " + String.join(", ", words));
    }
    return type.getEnumConstants()[words.indexOf(Words.lower(word))];
  }
}
