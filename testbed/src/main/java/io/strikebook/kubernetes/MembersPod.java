package io.strikebook.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.exit.CommandException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The pod in which the members run. It has a node's image, settings and secrets, but not a node's
 * labels, so no service sends it traffic. Its one name keeps a second run out.
 */
public final class MembersPod implements AutoCloseable {
  public static final String NAME = "strikebook-chaos";

  /** Where the run keeps its files. */
  public static final String FOLDER = "/var/chaos";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String JAVA_OPTIONS = "STRIKEBOOK_JAVA_OPTS";

  private final Kubectl kubectl;
  private final Deployment venue;
  private boolean closed;

  /** Creates the pod, which is deleted on Ctrl-C too, and ends by itself after its lifetime. */
  public MembersPod(Kubectl kubectl, Deployment venue, Duration lifetime)
      throws IOException, InterruptedException {
    this.kubectl = kubectl;
    this.venue = venue;
    if (!kubectl.run("get", "pod", NAME, "--ignore-not-found").isEmpty()) {
      throw CommandException.badInput(
          "the pod " + NAME + " exists; wait for the run that made it, or delete it");
    }
    kubectl.run(List.of("create", "--filename=-"), manifest(venue.podSpec(), lifetime).toString());
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
  }

  /**
   * Runs a command with the flags that the nodes have, prints its output, and serves its requests.
   *
   * @return its exit status
   */
  public int run(List<String> command) throws IOException, InterruptedException {
    kubectl.run("wait", "pod/" + NAME, "--for=condition=Ready", "--timeout=5m");
    List<String> arguments = new ArrayList<>(List.of("exec", "--stdin", NAME, "--", "strikebook"));
    arguments.addAll(command);
    Deployment.nodeAmong(venue.podSpec().path("containers"))
        .path("args")
        .valueStream()
        .skip(1)
        .forEach(flag -> arguments.add(flag.asText()));
    Process process =
        kubectl.command(arguments).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader output = process.inputReader(UTF_8);
        Writer input = process.outputWriter(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(KubectlRequest.PREFIX)) {
          KubectlRequest request =
              JSON.readValue(line.substring(KubectlRequest.PREFIX.length()), KubectlRequest.class);
          input.append(JSON.writeValueAsString(venue.serve(request))).append('\n').flush();
        } else {
          System.out.println(line);
        }
      }
      return process.waitFor();
    }
  }

  /** A file of the run's folder, or nothing if there is none or the pod has been deleted. */
  public synchronized String read(String file) throws IOException, InterruptedException {
    if (closed) {
      return "";
    }
    return kubectl.run(
        "exec", NAME, "--", "sh", "-c", "[ ! -f \"$0\" ] || cat \"$0\"", FOLDER + "/" + file);
  }

  /** Copies the run's folder to this machine. */
  public void copyTo(Path folder) throws IOException, InterruptedException {
    kubectl.run("cp", NAME + ":" + FOLDER, folder.toAbsolutePath().toString());
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      venue.restore();
      kubectl.run("delete", "pod", NAME, "--now", "--ignore-not-found", "--timeout=1m");
    } catch (IOException e) {
      System.err.println("the pod " + NAME + " may be left: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static JsonNode manifest(ObjectNode spec, Duration lifetime) {
    ObjectNode members = (ObjectNode) Deployment.nodeAmong(spec.path("containers"));
    members.remove(
        List.of("args", "ports", "lifecycle", "startupProbe", "readinessProbe", "livenessProbe"));
    members.put("name", "members").putArray("command").add("sleep").add(lifetime.toSeconds() + "s");
    members.withObject("/resources/requests").put("cpu", "250m");
    ArrayNode variables = members.withArrayProperty("env");
    variables.removeIf(variable -> variable.path("name").asText().equals(JAVA_OPTIONS));
    // The optimizing compiler would take processor time from any node on the same machine.
    variables
        .addObject()
        .put("name", JAVA_OPTIONS)
        .put("value", "-XX:MaxRAMPercentage=70 -XX:TieredStopAtLevel=1");
    members
        .withArrayProperty("volumeMounts")
        .addObject()
        .put("name", NAME)
        .put("mountPath", FOLDER);

    spec.remove(List.of("topologySpreadConstraints", "affinity", "initContainers"));
    spec.put("restartPolicy", "Never").putArray("containers").add(members);
    ObjectNode volume = spec.withArrayProperty("volumes").addObject().put("name", NAME);
    volume.putObject("emptyDir").put("sizeLimit", "4Gi");

    ObjectNode pod = JSON.createObjectNode().put("apiVersion", "v1").put("kind", "Pod");
    pod.putObject("metadata")
        .put("name", NAME)
        .putObject("labels")
        .put("app.kubernetes.io/name", "strikebook")
        .put("app.kubernetes.io/component", "job");
    return pod.set("spec", spec);
  }
}
