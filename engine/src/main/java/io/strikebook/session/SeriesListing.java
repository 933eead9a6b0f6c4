package io.strikebook.session;

/**
 * A series to list, by its OCC symbol without padding, with its first away quote or {@code NONE}.
 */
public record SeriesListing(String symbol, long bid, long offer) {}
