/**
 * The machine of one option series, with the rules for simple orders (sections B, P, D, S and O).
 */
package io.strikebook.series;
