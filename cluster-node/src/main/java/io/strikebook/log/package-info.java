/** Where the log goes and what it looks like. */
package io.strikebook.log;
