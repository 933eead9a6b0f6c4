package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.parse;

import java.util.List;

/** One well-formed line of a scenario. */
record ModelStatement(List<String> words) {
  static ModelStatement of(String line) {
    return new ModelStatement(List.of(line.trim().split("\\s+", -1)));
  }

  String word(int index) {
    return words.get(index);
  }

  long price(int index) {
    return parse(word(index));
  }

  long number(int index) {
    return Long.parseLong(word(index));
  }

  int side(int index) {
    return word(index).equals("buy") ? BUY : SELL;
  }

  boolean has(String word) {
    return words.contains(word);
  }

  String option(String name, String otherwise) {
    return words.stream()
        .filter(word -> word.startsWith(name + "="))
        .map(word -> word.substring(name.length() + 1))
        .findFirst()
        .orElse(otherwise);
  }

  long priceOption(String name) {
    return parse(option(name, "-"));
  }
}
