package io.strikebook.cli.options;

import io.strikebook.config.ListingFormat;
import io.strikebook.config.MarketConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.listing.ListingFile;
import io.strikebook.listing.LoadedListing;
import io.strikebook.node.VenueSetup;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that starts a venue or a node. */
public final class MarketOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings, in HOCON. If repeated, later files override earlier ones.")
  public List<Path> configs = new ArrayList<>();

  @Option(
      names = "--listing",
      paramLabel = "FILE",
      description = "A CSV file of series to list, beside those that are listed already.")
  private @Nullable Path listing;

  @Option(
      names = "--trade-date",
      paramLabel = "YYYY-MM-DD",
      description = "The trading day of a new venue (today in New York).")
  private @Nullable String tradeDate;

  @Mixin private final ListingOptions listingOptions = new ListingOptions();

  /** Reads the listing, and checks what can be checked without the journal. */
  public VenueSetup venueSetup(MarketConfig market) {
    LocalDate named = tradeDate == null ? null : parseTradeDate(tradeDate);
    VenueSetup setup = new VenueSetup(market, LoadedListing.of(List.of()), named);
    setup.checkCalendar();
    Path file = listing != null ? listing : market.listing();
    if (file == null) {
      listingOptions.checkUnused();
      return setup;
    }
    // The configuration's format is that of the configuration's file.
    ListingFormat format =
        listingOptions.over(listing != null ? ListingFormat.UNSTATED : market.listingFormat());
    return new VenueSetup(market, ListingFile.read(file, format, setup.firstDay()), named);
  }

  /** The same flags, to be handed on to another command. */
  public String[] flags() {
    return Stream.of(
            configs.stream().map(file -> "--config=" + file),
            Stream.ofNullable(listing).map(file -> "--listing=" + file),
            Stream.ofNullable(tradeDate).map(date -> "--trade-date=" + date),
            listingOptions.flags().stream())
        .flatMap(flags -> flags)
        .toArray(String[]::new);
  }

  public static LocalDate parseTradeDate(String text) {
    String wayOut = "--trade-date " + text + " is not a date from 2000-01-01 to 2098-12-31";
    try {
      LocalDate date = LocalDate.parse(text);
      if (date.getYear() < 2000 || date.getYear() > 2098) {
        throw CommandException.badInput(wayOut);
      }
      return date;
    } catch (DateTimeException e) {
      throw CommandException.badInput(wayOut, e);
    }
  }
}
