/** The {@code demo} command: a local venue with synthetic members, to watch in the console. */
package io.strikebook.demo;
