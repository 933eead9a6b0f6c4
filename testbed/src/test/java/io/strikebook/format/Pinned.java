package io.strikebook.format;

import java.nio.file.Path;

/** The checked-in files of stored format 1. */
final class Pinned {
  private static final Path FOLDER = Path.of("src/test/resources/format-1");

  /** The tables, rows and snapshots of one venue, as SQL with a statement on each line. */
  static final Path DATABASE = FOLDER.resolve("database.sql.gz");

  /** What each of its machines held at each snapshot, and at the end. */
  static final Path BOOKS = FOLDER.resolve("books.txt");

  /** The bytes and the value of one instance of each type in the codec's table. */
  static final Path SPECIMENS = FOLDER.resolve("specimens.jsonl");

  private Pinned() {}
}
