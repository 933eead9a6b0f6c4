package io.strikebook.http.json;

import static io.strikebook.protocol.Price.NONE;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.protocol.Price;
import io.strikebook.settings.Spelling;
import io.strikebook.text.FloatNoise;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * One object of a request. Every fault is a {@link Problem} that gives the field's JSON Pointer. A
 * field that is null counts as absent, and one that nobody has read is refused by {@link #end}, so
 * that a misspelt {@code price} never makes a market order.
 */
public final class JsonFields {
  private static final int MAX_QUOTED_CHARACTERS = 64;

  private static final Pattern LONG_DECIMAL = Pattern.compile("-?[0-9]{0,12}\\.[0-9]{5,60}");

  private final JsonNode object;
  private final String pointer;
  private final Set<String> known = new LinkedHashSet<>();

  JsonFields(JsonNode object, String pointer) {
    this.object = object;
    this.pointer = pointer;
    if (!object.isObject()) {
      throw fault("", "must be a JSON object");
    }
  }

  /** Says whether a field is there, and notes it as one that {@link #end} must not refuse. */
  public boolean lookUp(String name) {
    known.add(name);
    return object.hasNonNull(name);
  }

  /** Whether the field is this word, in any letter case. */
  public boolean lookUpWord(String name, String word) {
    return lookUp(name) && word.equalsIgnoreCase(object.get(name).textValue());
  }

  /** The names in the object, for one that is used as a map. */
  public List<String> names() {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  public String text(String name) {
    return get(name, JsonNode::isTextual, "a string").textValue();
  }

  /** A string, read by a function that throws {@link IllegalArgumentException} with the cause. */
  public <T> T text(String name, Function<String, T> reader) {
    String text = text(name);
    return checked(name, () -> reader.apply(text));
  }

  /** A whole number, which a program may have written as {@code 1200.0} or {@code 1.2e3}. */
  public long whole(String name) {
    JsonNode value = get(name, JsonNode::isNumber, "a whole number");
    try {
      return value.isIntegralNumber() && value.canConvertToLong()
          ? value.longValue()
          : Long.parseLong(FloatNoise.remove(value.decimalValue()));
    } catch (NumberFormatException e) {
      throw fault(name, "must be a whole number");
    }
  }

  public long whole(String name, long least, long most) {
    long number = whole(name);
    if (number < least || number > most) {
      throw fault(name, number + " is outside " + least + " to " + most);
    }
    return number;
  }

  public boolean flag(String name) {
    return get(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  public boolean flag(String name, boolean fallback) {
    return lookUp(name) ? flag(name) : fallback;
  }

  /** A string, or a number as a plain decimal. Either loses its floating-point noise. */
  public String textOrNumber(String name) {
    JsonNode value = get(name, each -> each.isTextual() || each.isNumber(), "a string or a number");
    if (value.isTextual() && !LONG_DECIMAL.matcher(value.textValue()).matches()) {
      return value.textValue();
    }
    try {
      return FloatNoise.remove(new BigDecimal(value.asText()));
    } catch (NumberFormatException e) {
      throw fault(name, "is too large, or has too many digits");
    }
  }

  public long price(String name) {
    String text = textOrNumber(name);
    return checked(name, () -> Price.parse(text));
  }

  /** A side of another market's quote, or a band. Feeds write a missing one as zero. */
  public long feedPrice(String name) {
    long price = priceOrNone(name);
    return price == 0 ? NONE : price;
  }

  public long priceOrNone(String name) {
    return lookUp(name) ? price(name) : NONE;
  }

  public LocalDate date(String name) {
    try {
      return LocalDate.parse(text(name));
    } catch (DateTimeException e) {
      throw fault(name, "must be a date such as 2027-06-18");
    }
  }

  /** An ISO 8601 time with its offset, in the years 1971 to 9999. */
  public long timeMillis(String name) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(text(name));
      if (time.getYear() > 1970 && time.getYear() <= 9999) {
        return time.toInstant().toEpochMilli();
      }
    } catch (DateTimeException e) {
      // Refused below, like a year out of range.
    }
    throw fault(name, "must be a time such as 2027-06-18T15:30:00Z");
  }

  /** One of an enum's constants, as {@link Json#word} spells it, in any letter case. */
  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    String text = text(name);
    List<E> constants = List.of(type.getEnumConstants());
    for (E constant : constants) {
      if (Json.word(constant).equalsIgnoreCase(text)) {
        return constant;
      }
    }
    throw fault(name, "must be one of " + constants.stream().map(Json::word).toList());
  }

  public <E extends Enum<E>> E choice(String name, E fallback) {
    return lookUp(name) ? choice(name, fallback.getDeclaringClass()) : fallback;
  }

  /** A nested object, read whole by a function. */
  public <T> T object(String name, Function<JsonFields, T> reader) {
    return new JsonFields(get(name, JsonNode::isObject, "a JSON object"), pointerTo(name))
        .whole(reader);
  }

  /** An array of objects, each read whole by a function. A fault also gives its row, from 1. */
  public <T> List<T> rows(String name, int most, Function<JsonFields, T> reader) {
    JsonNode array = get(name, JsonNode::isArray, "an array");
    if (array.size() > most) {
      throw fault(name, "has " + array.size() + " rows; the limit is " + most);
    }
    List<T> rows = new ArrayList<>(array.size());
    for (JsonNode row : array) {
      try {
        rows.add(new JsonFields(row, pointerTo(name) + "/" + rows.size()).whole(reader));
      } catch (Problem problem) {
        throw problem.with("row", rows.size() + 1);
      }
    }
    return List.copyOf(rows);
  }

  /** Runs a check that throws {@link IllegalArgumentException}, and blames this field for it. */
  public <T> T checked(String name, Supplier<T> check) {
    try {
      return check.get();
    } catch (IllegalArgumentException e) {
      throw fault(name, String.valueOf(e.getMessage()));
    }
  }

  /** Refuses any field that has not been asked for. */
  public void end() {
    for (String name : names()) {
      if (!known.contains(name)) {
        String shown = name.substring(0, Math.min(name.length(), MAX_QUOTED_CHARACTERS));
        throw fault(
            shown,
            "is not a field here"
                + (known.isEmpty() ? "" : "; the nearest is " + Spelling.nearest(shown, known)));
      }
    }
  }

  /** A fault in a field, or in the whole object if the name is empty. */
  public Problem fault(String name, String cause) {
    String at = name.isEmpty() ? pointer : pointerTo(name);
    return Problem.badRequest((at.isEmpty() ? "the request" : at.substring(1)) + ": " + cause)
        .with("pointer", at);
  }

  private <T> T whole(Function<JsonFields, T> reader) {
    T value = reader.apply(this);
    end();
    return value;
  }

  private JsonNode get(String name, Predicate<JsonNode> isRight, String expected) {
    if (!lookUp(name)) {
      throw fault(name, "is missing");
    }
    JsonNode value = object.get(name);
    if (!isRight.test(value)) {
      throw fault(name, "must be " + expected);
    }
    return value;
  }

  private String pointerTo(String name) {
    return pointer + "/" + name.replace("~", "~0").replace("/", "~1");
  }
}
