package io.strikebook.machine;

/** A question to a machine, which changes nothing and is answered from stored state. */
public interface Query {}
