package io.strikebook.participants;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.fix.Execution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One member's own record: {@code MEMBER.sent} has a line for each request, and {@code
 * MEMBER.jsonl}, which {@code audit} reads, one for each acceptance and fill.
 */
public final class Ledger implements AutoCloseable {
  private final Writer sent;
  private final Writer told;

  public Ledger(Path folder, String member) throws IOException {
    Files.createDirectories(folder);
    sent = Files.newBufferedWriter(folder.resolve(member + ".sent"), CREATE, APPEND);
    told = Files.newBufferedWriter(folder.resolve(member + ".jsonl"), CREATE, APPEND);
  }

  void sent(String id, Object request) {
    write(sent, id + " " + request + "\n");
  }

  /** Notes a report, if it is an acceptance or a fill. */
  public void told(Execution report) {
    boolean fill = report.lastQuantity() > 0;
    if (!fill && report.type() != Execution.Type.ACCEPTED) {
      return;
    }
    ObjectNode line = JsonNodeFactory.instance.objectNode();
    line.put("execId", report.executionId()).put("clOrdId", report.id());
    if (fill) {
      line.put("quantity", report.lastQuantity()).put("price", Price.format(report.lastPrice()));
    }
    write(told, line + "\n");
  }

  void flush() {
    try {
      sent.flush();
      told.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (sent;
        told) {
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Writer file, String line) {
    try {
      file.write(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
