package io.strikebook.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Runs {@code kubectl}, always in the one context and namespace that the user has named. */
public record Kubectl(String context, String namespace) {
  /** Refuses an empty name, for which {@code kubectl} would take the current one. */
  public Kubectl {
    if (context.isBlank()) {
      throw CommandException.badInput(
          "--kubernetes needs the name of a context; kubectl config get-contexts lists them");
    }
    if (!namespace.matches("[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?")) {
      throw CommandException.badInput("--namespace '" + namespace + "' is not a namespace's name");
    }
  }

  ProcessBuilder command(List<String> arguments) {
    List<String> command =
        new ArrayList<>(List.of("kubectl", "--context=" + context, "--namespace=" + namespace));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }

  JsonNode get(String... arguments) throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(List.of("get", "--output=json", "--request-timeout=30s"));
    all.addAll(List.of(arguments));
    return new ObjectMapper().readTree(run(all, ""));
  }

  String run(String... arguments) throws IOException, InterruptedException {
    return run(List.of(arguments), "");
  }

  /** Gives its output, or throws what it has complained of. */
  String run(List<String> arguments, String input) throws IOException, InterruptedException {
    Process process;
    try {
      process = command(arguments).start();
    } catch (IOException e) {
      throw CommandException.badInput("--kubernetes needs kubectl on the PATH", e);
    }
    CompletableFuture<String> complaint =
        CompletableFuture.supplyAsync(
            () -> process.errorReader(UTF_8).lines().collect(Collectors.joining(" ")));
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("kubectl " + arguments.get(0) + " failed: " + complaint.join());
    }
    return output;
  }
}
