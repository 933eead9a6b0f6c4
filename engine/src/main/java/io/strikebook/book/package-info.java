/**
 * The order book that series and strategies share: orders, price levels and allocation (section B).
 */
package io.strikebook.book;
