package io.strikebook.order;

import io.strikebook.protocol.StockMark;

/**
 * The stored form of the instructions that only a complex order has. {@link Terms} reads them out
 * and describes them, and a new instruction goes there.
 *
 * @param firm as format 1 stored it; now empty
 */
record ComplexTerms(
    boolean reversed,
    String firm,
    long drillBuffer,
    long fatFinger,
    boolean coa,
    boolean allOrNone,
    StockMark stockMark) {}
