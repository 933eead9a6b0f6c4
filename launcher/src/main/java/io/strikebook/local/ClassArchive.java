package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * A node's classes, parsed and verified, for the JVM's class-data sharing. They are most of the
 * cost of a start. A node of the first venue records them, and saves them beside the jars when that
 * venue stops. The file is named after the jars and the JVM, so a change in either makes a new one.
 */
public record ClassArchive(Path file) {
  private static final String RECORD = "-XX:+RecordDynamicDumpInfo";

  /** The JVM passes over an archive that does not fit, which is no cause for a warning. */
  private static final String QUIET = "-Xlog:cds*=off";

  /** The archive of this installation, made or not. Classes outside a jar can have none. */
  static Optional<ClassArchive> ofThisInstallation() {
    try {
      Path jar =
          Path.of(ClassArchive.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isRegularFile(jar)
          ? Optional.of(of(requireNonNull(jar.getParent()), Processes.classPath()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  static ClassArchive of(Path folder, List<File> classPath) {
    List<Object> facts = new ArrayList<>();
    facts.add(System.getProperty("java.home"));
    facts.add(System.getProperty("java.vm.version"));
    facts.add(System.getProperty("java.vm.compressedOopsMode") != null);
    classPath.stream()
        .filter(File::isFile)
        .forEach(jar -> facts.addAll(List.of(jar, jar.length(), jar.lastModified())));
    UUID name = UUID.nameUUIDFromBytes(facts.toString().getBytes(UTF_8));
    return new ClassArchive(folder.resolve("classes-" + name + ".jsa"));
  }

  /** Whether the next stop of a venue would make this installation's archive. */
  public static boolean isDue() throws IOException, InterruptedException {
    Optional<ClassArchive> archive = ofThisInstallation();
    return archive.isPresent() && !archive.get().optionsToRecord(JavaOptions.ofNode(1)).isEmpty();
  }

  /** None until the archive has been made. */
  List<String> optionsToUse() {
    return Files.exists(file) ? List.of("-XX:SharedArchiveFile=" + file, QUIET) : List.of();
  }

  /** None if the archive is there, cannot be written, or would keep such a JVM from starting. */
  List<String> optionsToRecord(List<String> others) throws IOException, InterruptedException {
    if (Files.exists(file) || !Files.isWritable(folder())) {
      return List.of();
    }
    List<String> trial = new ArrayList<>(List.of(Processes.jdkTool("java"), RECORD));
    trial.addAll(others);
    trial.add("-version");
    try {
      Processes.run(trial);
      return List.of(RECORD, QUIET);
    } catch (Processes.FailedException e) {
      return List.of();
    }
  }

  /** Where the node with this process id is to dump its classes. */
  Path draft(long pid) {
    return folder().resolve("classes-" + pid + ".draft");
  }

  /** Dumps the classes of this JVM, which stands still meanwhile. */
  public static void dump(String draft) throws JMException {
    ManagementFactory.getPlatformMBeanServer()
        .invoke(
            new ObjectName("com.sun.management:type=DiagnosticCommand"),
            "vmCds",
            new Object[] {new String[] {"dynamic_dump", '"' + draft + '"'}},
            new String[] {String[].class.getName()});
  }

  /** Puts a finished draft in the place of all earlier archives. */
  void adopt(Path draft) throws IOException {
    try (FileChannel written = FileChannel.open(draft)) {
      written.force(true);
    }
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder(), "classes-*.jsa")) {
      for (Path each : earlier) {
        if (!each.equals(file)) {
          Files.deleteIfExists(each);
        }
      }
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private Path folder() {
    return requireNonNull(file.getParent());
  }
}
