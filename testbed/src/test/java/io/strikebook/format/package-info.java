/** Pins the stored format: bytes that an earlier build wrote, which every later one must read. */
package io.strikebook.format;
