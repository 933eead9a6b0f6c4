package io.strikebook.machine;

/** Public news for whoever listens on any node. It is not stored, and may be lost on the way. */
public interface Notice {}
