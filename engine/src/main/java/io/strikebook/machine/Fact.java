package io.strikebook.machine;

/** Something that happened in one machine. The journal stores facts, and recovery applies them. */
public interface Fact {}
