/** The {@code strikebook} command, and its subcommands' flags and output. */
package io.strikebook.cli;
