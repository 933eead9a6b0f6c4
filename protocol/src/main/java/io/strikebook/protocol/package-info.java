/** The venue's public vocabulary: prices, symbols, sides, legs and the reasons for a refusal. */
package io.strikebook.protocol;
