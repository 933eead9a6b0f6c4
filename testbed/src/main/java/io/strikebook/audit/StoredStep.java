package io.strikebook.audit;

import io.strikebook.link.Step;

/** A step, with the number of its row and its place in that row, which counts from 0. */
public record StoredStep(long rowNumber, int index, Step step) {}
