/** The page in which {@code load} and {@code chaos} write their reports. */
package io.strikebook.html;
