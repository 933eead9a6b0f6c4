/**
 * The checks that need no market: rules B1, B9 and C1. They run before an order is sent to its
 * book, so that a bad one never creates an entity.
 */
package io.strikebook.admission;
