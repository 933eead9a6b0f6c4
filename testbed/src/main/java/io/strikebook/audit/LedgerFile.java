package io.strikebook.audit;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.exit.CommandException;
import io.strikebook.protocol.Price;
import io.strikebook.text.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A member's ledger, {@code MEMBER.jsonl}: one JSON object for each acceptance and each fill. */
record LedgerFile(String member, Path file) {
  private static final String SUFFIX = ".jsonl";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  /**
   * The ledgers in a folder. None is an error, so that the check cannot pass by checking nothing.
   */
  static List<LedgerFile> in(Path folder) {
    List<LedgerFile> ledgers = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.toLowerCase(Locale.ROOT).endsWith(SUFFIX) && !name.startsWith(".")) {
          ledgers.add(new LedgerFile(name.substring(0, name.length() - SUFFIX.length()), file));
        }
      }
    } catch (IOException e) {
      throw CommandException.badInput(
          folder + " is not a folder that can be read; check --ledgers", e);
    }
    if (ledgers.isEmpty()) {
      throw CommandException.badInput(folder + " holds no ledger; name each MEMBER" + SUFFIX);
    }
    return ledgers;
  }

  /** Hands over each entry, and says how many there were. */
  long read(Consumer<LedgerEntry> reader) {
    long count = 0;
    long line = 1;
    try (JsonParser parser = JSON.createParser(SavedText.open(file))) {
      for (; parser.nextToken() != null; count++) {
        line = parser.currentTokenLocation().getLineNr();
        reader.accept(entry(JSON.readTree(parser), line));
      }
    } catch (JsonProcessingException e) {
      long at = e.getLocation() == null ? line : e.getLocation().getLineNr();
      throw fault(at, "this is not whole JSON; write one object on each line");
    } catch (IOException e) {
      throw CommandException.badInput("cannot read " + file + ": " + e.getMessage(), e);
    }
    return count;
  }

  private LedgerEntry entry(JsonNode json, long line) {
    String execId = json.path("execId").asText();
    String number = execId.startsWith(member + "-") ? execId.substring(member.length() + 1) : "";
    if (!number.matches("[1-9][0-9]{0,17}")) {
      throw fault(
          line, "each object needs an execId of this file's member, such as " + member + "-17");
    }
    if (!json.path("clOrdId").isTextual()) {
      throw fault(line, "clOrdId is missing, or is not a string");
    }
    long report = Long.parseLong(number);
    String id = json.path("clOrdId").asText();
    if (!json.hasNonNull("quantity") && !json.hasNonNull("price")) {
      return new LedgerEntry(report, id, 0, 0);
    }
    String quantity = json.path("quantity").asText();
    if (!quantity.matches("[1-9][0-9]{0,17}")) {
      throw fault(line, "a fill needs a quantity that is a whole number above zero");
    }
    String price = json.path("price").isTextual() ? json.path("price").asText() : "";
    try {
      return new LedgerEntry(report, id, Long.parseLong(quantity), Price.parse(price));
    } catch (NumberFormatException e) {
      throw fault(line, "a fill needs a price that is a decimal string, such as \"1.05\"");
    }
  }

  private CommandException fault(long line, String problem) {
    return CommandException.badInput(file + ":" + line + ": " + problem);
  }
}
