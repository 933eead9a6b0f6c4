package io.strikebook.scenario;

import java.util.List;

/**
 * A statement whose answers are not those written under it. Trades that come in the wrong order are
 * in both lists.
 *
 * @param line the statement's line
 * @param statement its text
 * @param missing written, but not given
 * @param unexpected given, but not written; the first 1,000
 * @param unexpectedCount how many such answers there were in all
 */
public record Difference(
    long line,
    String statement,
    List<String> missing,
    List<String> unexpected,
    long unexpectedCount) {}
