package io.strikebook.statement;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a scenario one statement at a time. It keeps only the names that have been declared. */
public final class StatementReader {
  /** The longest line. */
  public static final int MAX_LINE_CHARACTERS = 16_384;

  private final Reader source;
  private final Grammar grammar = new Grammar();
  private final char[] buffer = new char[8_192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int filled;
  private long lineNumber;
  private Words words = new Words("");

  /** Lines may end in LF or CRLF. The caller closes the source. */
  public StatementReader(Reader source) {
    this.source = source;
  }

  /**
   * The next statement or expected answer, or none at the end.
   *
   * @throws IllegalArgumentException with the cause, if the line at {@link #lineNumber} is neither
   */
  public @Nullable Statement next() throws IOException {
    while (readLine()) {
      words = new Words(line);
      if (words.hasNext()) {
        return grammar.read(words);
      }
    }
    return null;
  }

  /** The number of the line last read, from 1. */
  public long lineNumber() {
    return lineNumber;
  }

  /** The line last read, without its comment. */
  public String text() {
    return words.toString();
  }

  private boolean readLine() throws IOException {
    line.setLength(0);
    lineNumber++;
    while (true) {
      int start = position;
      while (position < filled && buffer[position] != '\n') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (line.length() > MAX_LINE_CHARACTERS) {
        throw new IllegalArgumentException(
            "the line is longer than "
                + MAX_LINE_CHARACTERS
                + " characters; write one statement a line");
      }
      if (position < filled) {
        position++;
        return true;
      }
      position = 0;
      filled = filled < 0 ? filled : source.read(buffer);
      if (filled < 0) {
        return !line.isEmpty();
      }
    }
  }
}
