package io.strikebook.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A venue that the manifests have installed, and the faults that {@code kubectl} can cause. */
public final class Deployment {
  private static final String NAME = "deployment/strikebook";
  private static final String COMPONENT =
      "--selector=app.kubernetes.io/name=strikebook,app.kubernetes.io/component=";

  private final Kubectl kubectl;
  private final JsonNode spec;
  private List<Pod> nodes = List.of();
  private volatile boolean scaled;

  Deployment(Kubectl kubectl, JsonNode spec) {
    this.kubectl = kubectl;
    this.spec = spec;
  }

  /** Reads it, and changes nothing. */
  public static Deployment find(Kubectl kubectl) throws InterruptedException {
    String where = "the namespace " + kubectl.namespace() + " of " + kubectl.context();
    try {
      Deployment found = new Deployment(kubectl, kubectl.get(NAME).path("spec"));
      if (found.replicas() == 0 || nodeAmong(found.podSpec().path("containers")).isMissingNode()) {
        throw CommandException.badInput(NAME + " in " + where + " runs no container named node");
      }
      return found;
    } catch (IOException e) {
      throw CommandException.badInput("found no venue in " + where + ": " + e.getMessage(), e);
    }
  }

  public int replicas() {
    return spec.path("replicas").asInt();
  }

  /** Whether a node's process can be killed from inside its pod. */
  public boolean sharesProcesses() {
    return podSpec().path("shareProcessNamespace").asBoolean();
  }

  public List<Pod> nodes() throws IOException, InterruptedException {
    nodes = pods("node").map(Pod::of).toList();
    return nodes;
  }

  /** The names of the database's pods. There are none if it runs elsewhere. */
  public List<String> databases() throws IOException, InterruptedException {
    return pods("database").map(pod -> pod.at("/metadata/name").asText()).toList();
  }

  /** A copy of what the nodes' pods are made from. */
  ObjectNode podSpec() {
    return spec.at("/template/spec").deepCopy();
  }

  KubectlRequest.Reply serve(KubectlRequest request) throws InterruptedException {
    try {
      if (request.action() == KubectlRequest.Action.LIST) {
        return new KubectlRequest.Reply(nodes(), "");
      }
      List<String> arguments = arguments(request);
      scaled |= request.action() == KubectlRequest.Action.SCALE;
      kubectl.run(arguments, "");
      return new KubectlRequest.Reply(List.of(), "");
    } catch (IOException e) {
      return new KubectlRequest.Reply(List.of(), String.valueOf(e.getMessage()));
    }
  }

  /** Undoes the scaling of a run that has ended in the middle of it. */
  void restore() throws IOException, InterruptedException {
    if (scaled) {
      kubectl.run("scale", NAME, "--replicas=" + replicas());
    }
  }

  static JsonNode nodeAmong(JsonNode containers) {
    return containers
        .valueStream()
        .filter(container -> container.path("name").asText().equals("node"))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  /** Refuses to touch any pod but the nodes', or to add more than one. */
  List<String> arguments(KubectlRequest request) throws IOException {
    if (!nodes.stream().map(Pod::name).toList().containsAll(request.pods())) {
      throw new IOException(request.pods() + " are not all pods of " + NAME);
    }
    if (request.action() == KubectlRequest.Action.SCALE
        && (request.number() < replicas() || request.number() > replicas() + 1L)) {
      throw new IOException(NAME + " may grow by one pod only");
    }
    return switch (request.action()) {
      case LIST -> throw new IllegalArgumentException("a list changes nothing");
      case KILL ->
          onPods(
              "exec", request, "--container=node", "--", "sh", "-c", "kill -9 " + request.number());
      case DELETE -> onPods("delete", request, "--wait=false");
      case FORCE_DELETE -> onPods("delete", request, "--force", "--grace-period=0");
      case RESTART -> List.of("rollout", "restart", NAME);
      case SCALE -> List.of("scale", NAME, "--replicas=" + request.number());
      case DELETE_DATABASE ->
          List.of("delete", "pods", COMPONENT + "database", "--now", "--timeout=2m");
    };
  }

  private static List<String> onPods(String verb, KubectlRequest request, String... rest) {
    List<String> arguments = new ArrayList<>(List.of(verb));
    request.pods().forEach(pod -> arguments.add("pod/" + pod));
    arguments.addAll(List.of(rest));
    return arguments;
  }

  private Stream<JsonNode> pods(String component) throws IOException, InterruptedException {
    return kubectl.get("pods", COMPONENT + component).path("items").valueStream();
  }
}
