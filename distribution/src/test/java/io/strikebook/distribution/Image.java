package io.strikebook.distribution;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The files, user and entry point that the Dockerfile gives, in a folder that is read-only. */
final class Image {
  private final List<String> dockerfile;
  private final Path root;

  /** The build has made the archive already, so this follows the Dockerfile from there on. */
  Image(Path root) throws IOException {
    this.dockerfile = Files.readAllLines(Checkout.ROOT.resolve("deploy/Dockerfile"));
    this.root = root;
    String[] copy = instruction("COPY --from=build ").split(" ", -1);
    Path target = Path.of(root + copy[1]);
    Files.createDirectories(target.getParent());
    String unpack = ("mkdir " + instruction("RUN mkdir ")).replace(copy[0], "\"$1\"");
    Program.run(Checkout.ROOT, "sh", "-c", unpack, "unpack", target.toString());
    Program.run(root, "chmod", "a+rx", ".", target.getParent().toString(), target.toString());
    Program.run(root, "chmod", "-R", "a-w", ".");
  }

  long user() {
    return Long.parseLong(instruction("USER ").replaceFirst(":.*", ""));
  }

  /** The entry point with these arguments, or the image's own if there are none. */
  List<String> entryPoint(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(words("ENTRYPOINT "));
    command.set(0, root + command.get(0));
    command.addAll(arguments.isEmpty() ? words("CMD ") : arguments);
    return command;
  }

  /** A command as the image's user, with no other environment than this. */
  ProcessBuilder process(List<String> command, Map<String, String> environment) {
    List<String> all = new ArrayList<>(TestHost.insteadOfRoot(user()));
    all.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(all).directory(root.toFile());
    builder.environment().clear();
    builder.environment().putAll(Map.of("PATH", "/usr/bin:/bin", "JAVA_HOME", TestHost.JAVA_HOME));
    builder.environment().putAll(environment);
    return builder;
  }

  private List<String> words(String keyword) throws IOException {
    return List.of(new ObjectMapper().readValue(instruction(keyword), String[].class));
  }

  private String instruction(String start) {
    return dockerfile.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findAny()
        .orElseThrow(() -> new AssertionError("the Dockerfile has no " + start));
  }
}
