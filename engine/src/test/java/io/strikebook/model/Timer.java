package io.strikebook.model;

/** Something that a book does at a time. Timers that are due together fire in order of setting. */
record Timer(long dueMillis, long setting, ModelBook book, Runnable action) {}
