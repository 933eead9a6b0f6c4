package io.strikebook.statement;

import io.strikebook.machine.Address;
import io.strikebook.settings.Spelling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The roots, series and strategies that a scenario has declared. A name means one of them. */
final class DeclaredNames {
  private final Map<String, Instrument> byName = new LinkedHashMap<>();
  private final Map<Address, Instrument> byAddress = new HashMap<>();

  /** Rule O7: the underlyings that classes have named, which need not be classes themselves. */
  private final Map<String, Instrument> underlyings = new HashMap<>();

  boolean isDeclared(Instrument instrument) {
    return byName.containsKey(instrument.name());
  }

  /** Only a strategy may have several names. */
  Instrument declare(Instrument instrument) {
    Instrument taken = byName.putIfAbsent(instrument.name(), instrument);
    if (taken != null) {
      throw new IllegalArgumentException(
          Words.quoted(taken.name())
              + " already names a "
              + word(taken.address().kind())
              + "; choose another name");
    }
    Address address = instrument.address();
    if (address.kind() == Address.Kind.STOCK) {
      underlyings.put(address.id(), new Instrument(address.id(), address.id(), address, List.of()));
      address = Address.optionClass(instrument.root());
    }
    Instrument twin = byAddress.putIfAbsent(address, instrument);
    if (twin != null && !instrument.isStrategy()) {
      throw new IllegalArgumentException(
          "this "
              + word(twin.address().kind())
              + " is already listed as "
              + Words.quoted(twin.name()));
    }
    return instrument;
  }

  /** Takes the next word as the name of an instrument of one of these kinds. */
  Instrument read(Words words, Address.Kind... kinds) {
    String name = words.next("the name of the instrument");
    Instrument found = byName.getOrDefault(name, underlyings.get(name));
    List<Address.Kind> wanted = Arrays.asList(kinds);
    if (found != null && wanted.contains(found.address().kind())) {
      return found;
    }
    String what = wanted.stream().map(DeclaredNames::word).collect(Collectors.joining(" or "));
    if (found != null) {
      throw words.fault(
          Words.quoted(name) + " is a " + word(found.address().kind()) + ", not a " + what);
    }
    List<String> known =
        byName.values().stream()
            .filter(each -> wanted.contains(each.address().kind()))
            .map(Instrument::name)
            .toList();
    throw new IllegalArgumentException(
        "no "
            + what
            + " is named "
            + Words.quoted(name)
            + (known.isEmpty()
                ? "; declare it first"
                : "; the nearest is " + Spelling.nearest(Words.checkedName(name), known)));
  }

  private static String word(Address.Kind kind) {
    return kind == Address.Kind.STOCK ? "class" : Words.lower(kind.name());
  }
}
