package io.strikebook.format;

import io.strikebook.journal.Schema;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The checked-in files of one stored format. */
record PinnedFiles(int version) {
  static final PinnedFiles LATEST = new PinnedFiles(Schema.VERSION);

  /** The bytes and the value of one instance of each type in the codec's table. */
  static final Path SPECIMENS = Path.of("src/test/resources/specimens.jsonl");

  static Stream<PinnedFiles> all() {
    return IntStream.rangeClosed(1, Schema.VERSION).mapToObj(PinnedFiles::new);
  }

  /** The tables, rows and snapshots of one venue, as SQL with a statement on each line. */
  Path database() {
    return folder().resolve("database.sql.gz");
  }

  /** What each of its machines held at each snapshot, and at the end. */
  Path books() {
    return folder().resolve("books.txt");
  }

  Path folder() {
    return Path.of("src/test/resources/format-" + version);
  }
}
