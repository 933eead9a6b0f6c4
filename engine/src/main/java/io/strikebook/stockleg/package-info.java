/** The stock-leg coordinator, which owns a stock's NBBO, bands and price test (section K). */
package io.strikebook.stockleg;
