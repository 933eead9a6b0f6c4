/**
 * A strategy's market, as made from its legs' grants (rule C3), and the pricing of fills against it
 * (rules C5 and K1 to K3).
 */
package io.strikebook.synthetic;
