package io.strikebook.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.codec.Codec;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.journal.Schema;
import io.strikebook.link.Entity;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.simulator.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/**
 * Writes the pinned files. {@code -Dpin=append} adds the specimens of new types. {@code
 * -Dpin=rewrite} also writes the latest format's database anew, which is right only until it is
 * released.
 */
final class PinWriter {
  private static final int SEEDS = 100;

  private static final String WRITER = "00000000-0000-0000-0000-000000000001";

  /** Akka's id for the serializer of byte arrays, which the machine region hands it. */
  private static final int BYTES_SERIALIZER = 4;

  private final List<String> statements = new ArrayList<>();
  private final List<String> books = new ArrayList<>();
  private final Set<Class<?>> missing = StoredTypes.stored();

  private PinWriter() {}

  static void ifAsked() throws IOException {
    String mode = System.getProperty("pin", "check");
    if (mode.equals("rewrite")) {
      Files.createDirectories(PinnedFiles.LATEST.folder());
      runWithMostKinds().write();
    }
    if (mode.equals("rewrite") || mode.equals("append")) {
      appendSpecimens();
    }
  }

  static List<Specimen> specimens() throws IOException {
    return new ObjectMapper()
        .readerFor(Specimen.class)
        .<Specimen>readValues(Files.readString(PinnedFiles.SPECIMENS))
        .readAll();
  }

  private static void appendSpecimens() throws IOException {
    Files.writeString(
        PinnedFiles.SPECIMENS, "", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    Set<Integer> present = specimens().stream().map(Specimen::type).collect(Collectors.toSet());
    ObjectMapper json = new ObjectMapper();
    List<String> lines =
        StoredTypes.BY_ID.entrySet().stream()
            .filter(type -> !present.contains(type.getKey()))
            .flatMap(type -> Specimen.of(type.getValue()).stream())
            .map(specimen -> json.valueToTree(specimen).toString())
            .toList();
    Files.write(PinnedFiles.SPECIMENS, lines, StandardOpenOption.APPEND);
  }

  private static PinWriter runWithMostKinds() {
    PinWriter best = new PinWriter();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Journal journal = Simulation.run(seed).journal();
      PinWriter pin = new PinWriter();
      List<Address> machines =
          journal.machines().stream().sorted(Comparator.comparing(Address::toString)).toList();
      machines.forEach(
          machine -> pin.addRows(machine, journal.read(machine, 1, Integer.MAX_VALUE)));
      machines.forEach(
          machine -> pin.addSnapshots(machine, journal.read(machine, 1, Integer.MAX_VALUE)));
      best = pin.missing.size() < best.missing.size() ? pin : best;
    }
    return best;
  }

  private void addRows(Address machine, List<StoredRow> rows) {
    for (StoredRow stored : rows) {
      missing.removeAll(StoredTypes.in(stored));
      statements.add(
          "INSERT INTO event_journal (persistence_id, sequence_number, writer, write_timestamp,"
              + " adapter_manifest, event_ser_id, event_ser_manifest, event_payload)"
              + " VALUES ('%s', %d, '%s', %d, '', %d, '', '\\x%s');"
                  .formatted(
                      machine,
                      stored.number(),
                      WRITER,
                      stored.steps().get(0).timeMillis(),
                      BYTES_SERIALIZER,
                      hex(new Row(stored.steps()))));
    }
  }

  /** Takes a snapshot halfway, and wherever one holds a kind that nothing else does. */
  private void addSnapshots(Address machine, List<StoredRow> rows) {
    Entity entity = BookDescriptions.empty(machine);
    for (StoredRow stored : rows.subList(0, rows.size() - 1)) {
      stored.steps().forEach(entity::replay);
      Step snapshot = entity.snapshot();
      boolean isNew = missing.removeAll(snapshot.facts().stream().map(Object::getClass).toList());
      if (isNew || stored.number() == rows.size() / 2) {
        books.add(BookDescriptions.line(machine, stored.number(), entity));
        statements.add(
            "INSERT INTO snapshot (persistence_id, sequence_number, created, snapshot_ser_id,"
                + " snapshot_ser_manifest, snapshot_payload) VALUES ('%s', %d, %d, %d, '', '\\x%s');"
                    .formatted(
                        machine,
                        stored.number(),
                        snapshot.timeMillis(),
                        BYTES_SERIALIZER,
                        hex(snapshot)));
      }
    }
    rows.get(rows.size() - 1).steps().forEach(entity::replay);
    books.add(BookDescriptions.line(machine, rows.size(), entity));
  }

  private void write() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(PinnedFiles.LATEST.database()))) {
      for (int version = 1; version <= Schema.VERSION; version++) {
        try (InputStream tables = Schema.class.getResourceAsStream("format-" + version + ".sql")) {
          tables.transferTo(out);
        }
        out.write(
            "\nINSERT INTO stored_format (version) VALUES (%d);\n"
                .formatted(version)
                .getBytes(UTF_8));
      }
      out.write((String.join("\n", statements) + "\n").getBytes(UTF_8));
    }
    Files.write(PinnedFiles.LATEST.books(), books);
  }

  private static String hex(Record row) {
    return HexFormat.of().formatHex(Codec.STANDARD.encode(row));
  }
}
