package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;

/** One pod of the Deployment, which is probed, stopped and restarted as a kubelet would. */
final class NodePod implements AutoCloseable {
  final PodTemplateSpec template;
  final Container container;
  final Sandbox sandbox;
  private final Callable<Program> starter;
  private final HttpClient http;
  private volatile Program program;
  private volatile Instant deleted;

  NodePod(PodTemplateSpec template, Sandbox sandbox, Callable<Program> starter, HttpClient http) {
    this.template = template;
    this.container = template.getSpec().getContainers().get(0);
    this.sandbox = sandbox;
    this.starter = starter;
    this.http = http;
  }

  void start() throws Exception {
    program = starter.call();
  }

  Program program() {
    return program;
  }

  /** The pod as the API lists it. It counts as running even before its process starts. */
  Pod describe() {
    return new PodBuilder()
        .withNewMetadataLike(template.getMetadata())
        .withName("strikebook-" + sandbox.address.replace('.', '-'))
        .withDeletionTimestamp(Objects.toString(deleted, null))
        .endMetadata()
        .withSpec(template.getSpec())
        .withNewStatus()
        .withPhase("Running")
        .withPodIP(sandbox.address)
        .endStatus()
        .build();
  }

  /** Whether a service would send it a connection. */
  boolean isEndpoint() {
    return program != null && deleted == null && passes(container.getReadinessProbe());
  }

  boolean passes(Probe probe) {
    HTTPGetAction get = probe.getHttpGet();
    try {
      return get(get.getPort(), get.getPath()).statusCode() == 200;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }

  /**
   * Waits until a probe passes. Nodes that start together may found a cluster each; the one that
   * the roster turns away exits, and is started again. Any other exit is a failure.
   */
  void await(Probe probe) {
    Program.eventually(
        probe.getHttpGet().getPath() + " on " + sandbox.address,
        () -> {
          if (!program.isAlive()) {
            assertThat(program.said()).contains("another cluster");
            start();
          }
          return passes(probe);
        });
  }

  void awaitReady() {
    await(container.getReadinessProbe());
  }

  /** What Prometheus would scrape, by the pod's annotations. */
  String metrics() throws IOException, InterruptedException {
    int port = Integer.parseInt(template.getMetadata().getAnnotations().get("prometheus.io/port"));
    String scheme =
        template.getMetadata().getAnnotations().getOrDefault("prometheus.io/scheme", "http");
    return get(URI.create(scheme + "://" + sandbox.address + ":" + port + "/metrics")).body();
  }

  URI uri(IntOrString port) {
    String scheme =
        Objects.requireNonNullElse(container.getReadinessProbe().getHttpGet().getScheme(), "HTTP");
    return URI.create(
        "%s://%s:%d"
            .formatted(
                scheme.toLowerCase(Locale.ROOT),
                sandbox.address,
                Manifests.portOf(template, port)));
  }

  /** Takes it out of the services, runs its hook, and sends SIGTERM. It must hand all over. */
  void delete() throws IOException {
    deleted = Instant.now();
    assertThat(sandbox.exec(container.getLifecycle().getPreStop().getExec().getCommand())).isZero();
    program.signal("TERM");
    assertThat(program.awaitExit(0)).doesNotContain("without a full hand-over");
  }

  private HttpResponse<String> get(IntOrString port, String path)
      throws IOException, InterruptedException {
    return get(uri(port).resolve(path));
  }

  private HttpResponse<String> get(URI uri) throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(uri).timeout(Duration.ofSeconds(30)).build(),
        BodyHandlers.ofString());
  }

  /** Kills it. */
  @Override
  public void close() {
    if (program != null) {
      program.close();
    }
  }
}
