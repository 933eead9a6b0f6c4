/** Reads text files as people save them. Scenarios, listings and configuration all come through. */
package io.strikebook.text;
