/** The auctions of a strategy, C-AIM and COA: their state, endings and allocation (section A). */
package io.strikebook.auction;
