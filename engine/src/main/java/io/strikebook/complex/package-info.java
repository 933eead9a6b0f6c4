/** The machine of one strategy, with the rules for complex orders (section C, and rule K4). */
package io.strikebook.complex;
