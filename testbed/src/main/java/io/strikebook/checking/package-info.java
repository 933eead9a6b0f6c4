/**
 * The {@code simulate}, {@code audit} and {@code export} commands: their flags and their output.
 */
package io.strikebook.checking;
