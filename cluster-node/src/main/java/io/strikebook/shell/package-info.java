/**
 * The one shell that hosts every machine, as a sharded and remembered {@code EventSourcedBehavior}.
 * It holds no trading rule.
 */
package io.strikebook.shell;
