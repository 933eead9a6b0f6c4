package io.strikebook.host;

import io.strikebook.link.Step;
import io.strikebook.machine.Fact;
import java.util.List;

/** A row's steps, and its number in its machine's journal, which counts from 1 without gaps. */
public record StoredRow(long number, List<Step> steps) {

  /** The facts of all its steps, in order. */
  public List<Fact> facts() {
    return steps.size() == 1
        ? steps.get(0).facts()
        : steps.stream().flatMap(step -> step.facts().stream()).toList();
  }
}
