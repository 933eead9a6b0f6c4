/** Tests on real nodes: the scenarios, a day of market data, and recovery from a long journal. */
package io.strikebook.replay;
