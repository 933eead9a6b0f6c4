/** Background threads, waiting for a condition, and limiting a rate. */
package io.strikebook.concurrent;
