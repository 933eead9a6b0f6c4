package io.strikebook.config;

import io.strikebook.session.Schedule;
import io.strikebook.settings.ClassSettings;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What trades, and when.
 *
 * @param classes the settings of the classes that are named, by root
 * @param listingFormat what the listing leaves open
 * @param firstTradeDate the trading day of a new journal; none for today
 */
public record MarketConfig(
    Map<String, ClassSettings> classes,
    @Nullable Schedule schedule,
    @Nullable Path listing,
    ListingFormat listingFormat,
    @Nullable LocalDate firstTradeDate) {}
