/** The commands that operate a running venue, through its HTTP API. */
package io.strikebook.operator;
