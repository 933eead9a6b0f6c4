package io.strikebook.audit;

/**
 * One failed check.
 *
 * @param machine whose journal shows it
 * @param row where in that journal, or 0 if no one row does
 */
public record Violation(String check, String machine, long row, String detail) {
  @Override
  public String toString() {
    return check + ": " + machine + (row == 0 ? "" : " row " + row) + ": " + detail;
  }
}
