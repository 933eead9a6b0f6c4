package io.strikebook.shell;

/** What one node sends another. Only these, and what they hold, go through Kryo. */
public interface Wire {}
