/**
 * Turns what is stored, and what nodes send each other, into bytes and back. It is Kryo with the
 * fixed ids of {@code types.txt} and one versioned serializer for all records. It never reads a
 * client's bytes.
 */
package io.strikebook.codec;
