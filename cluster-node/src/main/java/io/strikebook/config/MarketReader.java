package io.strikebook.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.Schedule;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.TimeOfDay;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Reads the classes, the schedule and the listing's name and format. */
final class MarketReader {
  private MarketReader() {}

  static MarketConfig read(ConfigSection top) {
    return new MarketConfig(
        top.section("classes", MarketReader::classes),
        top.section("schedule", MarketReader::schedule).orElse(null),
        top.path("listing").orElse(null),
        top.section("listing-format", MarketReader::listingFormat),
        top.find("first-trade-date", ValueParsers::date).orElse(null));
  }

  private static ListingFormat listingFormat(ConfigSection section) {
    ListingFormat format = section.section("columns", MarketReader::columns);
    for (String name : ListingFormat.SETTINGS) {
      ListingFormat before = format;
      format = section.find(name, text -> before.with(name, text)).orElse(before);
    }
    return format;
  }

  private static ListingFormat columns(ConfigSection section) {
    ListingFormat format = ListingFormat.UNSTATED;
    for (String meaning : section.names()) {
      ListingFormat before = format;
      format = section.find(meaning, title -> before.withColumn(meaning, title)).orElse(before);
    }
    return format;
  }

  private static Map<String, ClassSettings> classes(ConfigSection section) {
    Map<String, ClassSettings> classes = new TreeMap<>();
    for (String name : section.names()) {
      String root = name.toUpperCase(Locale.ROOT);
      if (!OccSymbol.isRoot(root)) {
        throw section.refuse(name, "a class is named by its root, one to six letters or digits");
      }
      classes.put(root, section.section(name, MarketReader::settings));
    }
    return Collections.unmodifiableMap(classes);
  }

  private static ClassSettings settings(ConfigSection section) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String name : section.names()) {
      String text =
          section.raw(name) instanceof ConfigList rows
              ? table(section, name, rows)
              : section.text(name);
      if (text != null) {
        text =
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes" -> "on";
              case "false", "no" -> "off";
              default -> text;
            };
        // Alone first, so that a fault is blamed on its own line.
        section.parse(name, text, value -> ClassSettings.parse(Map.of(name, value)));
        texts.put(name, text);
      }
    }
    return ClassSettings.parse(texts);
  }

  /** Turns {@code [[5, 0.10], [above, 4%]]} into {@code 5:0.10,above:4%}. */
  private static String table(ConfigSection section, String name, ConfigList rows) {
    StringJoiner table = new StringJoiner(",");
    for (ConfigValue row : rows) {
      if (!(row instanceof ConfigList cells) || cells.size() != 2) {
        throw section.refuse(name, "write a table as [[5, 0.10], [20, 0.20], [above, 0.50]]");
      }
      table.add(section.scalar(name, cells.get(0)) + ":" + section.scalar(name, cells.get(1)));
    }
    return table.toString();
  }

  private static Optional<Schedule> schedule(ConfigSection section) {
    Optional<String> regular = section.find("regular", MarketReader::hours);
    Optional<String> global = section.find("global", MarketReader::hours);
    List<LocalDate> holidays = section.list("holidays", ValueParsers::date).orElse(List.of());
    Map<LocalDate, Integer> earlyCloses = section.section("early-closes", MarketReader::closes);
    section.refuseOthers();
    if (regular.isEmpty()) {
      if (section.names().isEmpty() && global.isEmpty()) {
        return Optional.empty();
      }
      throw section.refuse("regular", "a schedule needs the regular hours, as \"09:30-16:00\"");
    }
    try {
      return Optional.of(Schedule.parse(regular.get(), global.orElse(null), holidays, earlyCloses));
    } catch (IllegalArgumentException e) {
      throw section.refuse("regular", String.valueOf(e.getMessage()));
    }
  }

  /** Reads the range by itself first, so that a fault is blamed on its own line. */
  private static String hours(String text) {
    List<Integer> unused = Schedule.hours(text);
    return text;
  }

  private static Map<LocalDate, Integer> closes(ConfigSection section) {
    Map<LocalDate, Integer> closes = new TreeMap<>();
    for (String day : section.names()) {
      LocalDate date = section.parse(day, day, ValueParsers::date);
      section.find(day, TimeOfDay::parse).ifPresent(minutes -> closes.put(date, minutes));
    }
    return Collections.unmodifiableMap(closes);
  }
}
