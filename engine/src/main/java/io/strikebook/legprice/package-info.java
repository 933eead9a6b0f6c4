/** The exact search for leg prices that add up to a net price (rules C5, K2 and K3). */
package io.strikebook.legprice;
