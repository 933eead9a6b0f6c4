/**
 * A Java client for a venue's FIX port: start with {@link io.strikebook.protocol.fix.FixClient}.
 * Prices are {@code long}s, as {@link io.strikebook.protocol.Price} reads and writes them. The
 * venue's dictionary, for any QuickFIX engine, is the resource {@code strikebook-fix44.xml} here.
 */
package io.strikebook.protocol.fix;
