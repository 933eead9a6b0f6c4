package io.strikebook.distribution;

import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Stands in for a container's walls. Its mounts lie under one folder, its wildcard address is one
 * loopback address, and it knows only the network's names. Settings are moved to match.
 */
final class Sandbox {
  private final Image image;
  private final LoopbackNetwork network;
  private final Path root;
  final String address;

  Sandbox(Image image, LoopbackNetwork network, Path folder) throws IOException {
    this.image = image;
    this.network = network;
    this.address = network.nextAddress();
    this.root = Files.createDirectories(folder.resolve(address));
    Program.run(root, "chmod", "a+rx", ".");
  }

  /** Where a path of the container really is. */
  private Path real(String path) {
    return Path.of(root + path);
  }

  void mountFiles(String path, Map<String, byte[]> files) throws IOException {
    Path folder = Files.createDirectories(real(path));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    Program.run(root, "chmod", "-R", "a+rX", Path.of(path).getName(0).toString());
    Program.run(folder, "chmod", "-R", "a-w", ".");
  }

  void mountEmpty(String path) throws IOException {
    TestHost.folder(real(path), "rwxrwxrwx");
  }

  static Map<String, byte[]> filesIn(Path folder) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    try (Stream<Path> paths = Files.list(folder)) {
      for (Path file : paths.toList()) {
        files.put(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
    return files;
  }

  /** Starts the image's entry point. */
  Program start(List<String> arguments, Map<String, String> environment, long memoryBytes)
      throws IOException {
    Map<String, String> moved = new HashMap<>();
    environment.forEach((name, value) -> moved.put(name, move(value)));
    moved.merge(
        "STRIKEBOOK_JAVA_OPTS",
        "-XX:TieredStopAtLevel=1 -XX:MaxRAM=%d -Djava.io.tmpdir=%s -Djdk.net.hosts.file=%s"
            .formatted(memoryBytes, real("/tmp"), network.hosts),
        (own, added) -> own + " " + added);
    return new Program(
        image.process(image.entryPoint(arguments.stream().map(this::move).toList()), moved));
  }

  /** Runs another command in the container, such as a hook or a health check. */
  int exec(List<String> command) throws IOException {
    List<String> moved = command.stream().map(word -> word.replace("127.0.0.1", address)).toList();
    try (Program program = new Program(image.process(moved, Map.of()))) {
      return program.awaitExit();
    }
  }

  private String move(String setting) {
    return setting.equals("0.0.0.0")
        ? address
        : setting.replaceAll("(^|=)(/[a-z])", "$1" + root + "$2");
  }
}
