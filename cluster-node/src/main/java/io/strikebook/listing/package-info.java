/**
 * Which series to list: an option chain as a vendor or a spreadsheet saved it, or a small generated
 * one.
 *
 * <p>{@link io.strikebook.listing.ListingFile} takes the steps in order. {@code CsvTable} finds the
 * header and the rows, {@code ColumnChoice} decides what each column means, {@code SeriesReader}
 * turns cells into series, and {@code QuoteSelection} keeps one quote for each.
 */
package io.strikebook.listing;
