/** Flags that several commands share. */
package io.strikebook.cli.options;
