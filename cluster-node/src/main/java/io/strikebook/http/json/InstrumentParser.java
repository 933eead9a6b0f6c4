package io.strikebook.http.json;

import io.strikebook.admission.Admission;
import io.strikebook.admission.ListingDirectory;
import io.strikebook.admission.StrategyShape;
import io.strikebook.machine.Address;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.VenueCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the names of instruments. Only what is listed passes, so that no request makes a machine
 * for a name that is not.
 */
public final class InstrumentParser {
  private static final int MAX_CHARACTERS = 512;
  private static final Pattern STRATEGY_LEG = Pattern.compile("([+-]?[0-9]{1,7})X(.+)");

  private final ListingDirectory directory;

  public InstrumentParser(ListingDirectory directory) {
    this.directory = directory;
  }

  /** A listed root. Like the others, it throws {@link IllegalArgumentException} with the cause. */
  public String root(String name) {
    String root = normal(name);
    if (directory.settings(root) == null) {
      throw new IllegalArgumentException("the class '" + name + "' is not listed");
    }
    return root;
  }

  /** Rule O7: a stock, by its own name or by the root of a class on it. */
  public String stock(String name) {
    return directory.underlyingOf(rootOrStock(name));
  }

  public String rootOrSeries(String name) {
    return OccSymbol.isRoot(normal(name)) ? root(name) : series(name);
  }

  private String rootOrStock(String name) {
    return directory.isListedName(normal(name)) ? normal(name) : root(name);
  }

  /** A listed series' symbol, without padding. */
  public String series(String name) {
    String symbol = normal(name);
    if (directory.settingsOfSeries(symbol) == null) {
      symbol = OccSymbol.parse(symbol).toString();
      if (directory.settingsOfSeries(symbol) == null) {
        throw new IllegalArgumentException(Admission.unlisted(symbol).detail());
      }
    }
    return symbol;
  }

  /** The book of a series, or of a strategy, whose legs may come in any order. */
  public Address book(String name) {
    if (!name.contains(",")) {
      return Address.series(series(name));
    }
    List<Leg> legs = new ArrayList<>();
    for (String written : normal(name).split(",", -1)) {
      Matcher leg = STRATEGY_LEG.matcher(written.strip());
      if (!leg.matches()) {
        throw new IllegalArgumentException(
            "'" + written + "' is not a leg such as -1xXYZ270618C00010000");
      }
      legs.add(new Leg(legName(leg.group(2)), Integer.parseInt(leg.group(1))));
    }
    Refusal refusal = StrategyShape.check(directory, legs);
    if (refusal != null) {
      throw new IllegalArgumentException(refusal.detail());
    }
    return Address.strategy(Strategy.of(legs).key());
  }

  /** The command that halts or resumes a stock, a class, a series or a strategy. */
  public VenueCommand.Halt halt(String name, boolean halted) {
    if (OccSymbol.isRoot(normal(name))) {
      return new VenueCommand.Halt(rootOrStock(name), rootOrStock(name), halted);
    }
    Address book = book(name);
    String root =
        book.kind() == Address.Kind.SERIES
            ? OccSymbol.parse(book.id()).root()
            : Strategy.parse(book.id()).root();
    return new VenueCommand.Halt(root, book.id(), halted);
  }

  /** A root, or an OCC symbol without its padding, whether or not it is listed. */
  public static String legName(String name) {
    return OccSymbol.isRoot(normal(name)) ? normal(name) : OccSymbol.parse(name).toString();
  }

  private static String normal(String name) {
    if (name.length() > MAX_CHARACTERS) {
      throw new IllegalArgumentException("a name has at most " + MAX_CHARACTERS + " characters");
    }
    return name.strip().toUpperCase(Locale.ROOT);
  }
}
