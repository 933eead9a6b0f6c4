package io.strikebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.exit.CommandException;

/** Standard output for millions of lines: buffered, in UTF-8, and aware of a closed pipe. */
final class StreamedOutput {
  private static final int BUFFER_CHARACTERS = 32 * 1024;

  private final StringBuilder pending = new StringBuilder();

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Writes text, or a JSON value, as one line. */
  void line(Object line) {
    pending.append(line).append('\n');
    if (pending.length() >= BUFFER_CHARACTERS) {
      flush();
    }
  }

  void flush() {
    if (pending.isEmpty()) {
      return;
    }
    System.out.writeBytes(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
    if (System.out.checkError()) {
      throw CommandException.failed(
          "stopped, because standard output is closed or its disk is full");
    }
  }
}
