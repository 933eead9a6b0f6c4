/** The editions of the rules, and the settings of an option class. */
package io.strikebook.settings;
