package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The Compose file's nodes, with its commands, variables, mounts and health check. */
class ComposeRehearsal {
  private static final Path DEPLOY = Checkout.ROOT.resolve("deploy");
  private static final List<String> NODES = List.of("node-0", "node-1", "node-2");

  @Test
  void theNodesFindEachOtherGetHealthyAndTrade(@TempDir Path folder) throws Exception {
    // Jackson's reader does not follow anchors.
    Object compose = new Yaml().load(Files.readString(DEPLOY.resolve("compose.yaml")));
    JsonNode services = new ObjectMapper().valueToTree(compose).get("services");
    List<String> check = words(services.at("/node-0/healthcheck/test"));
    List<String> health = check.subList(1, check.size());
    Map<String, Sandbox> sandboxes = new HashMap<>();
    List<Program> nodes = new ArrayList<>();

    try (ComposeEnvironment composeEnvironment = new ComposeEnvironment(folder)) {
      composeEnvironment.serveDatabase("database");
      for (String name : NODES) {
        sandboxes.put(name, sandbox(composeEnvironment, name, services.get(name)));
        assertThat(sandboxes.get(name).exec(health)).isNotZero();
      }
      try {
        for (String name : NODES) {
          nodes.add(start(sandboxes.get(name), services.get(name)));
        }
        nodes.forEach(node -> node.awaitOutput("ready: "));
        for (Sandbox sandbox : sandboxes.values()) {
          assertThat(sandbox.exec(health)).isZero();
        }
        assertThat(composeEnvironment.sql("SELECT count(*) FROM roster")).isEqualTo("3");
        FixTrade.make(composeEnvironment, sandboxes.get("node-2").address);
      } finally {
        nodes.forEach(Program::close);
      }
    }
  }

  private static Sandbox sandbox(
      ComposeEnvironment composeEnvironment, String name, JsonNode service) throws IOException {
    Sandbox sandbox = composeEnvironment.sandbox();
    composeEnvironment.network.name(name, sandbox.address);
    for (String path : words(service.get("tmpfs"))) {
      sandbox.mountEmpty(path);
    }
    for (String volume : words(service.get("volumes"))) {
      String[] parts = volume.split(":", -1);
      Path source =
          (parts[0].startsWith("./secrets") ? composeEnvironment.folder : DEPLOY).resolve(parts[0]);
      sandbox.mountFiles(parts[1], Sandbox.filesIn(source));
    }
    return sandbox;
  }

  private static Program start(Sandbox sandbox, JsonNode service) throws IOException {
    Map<String, String> environment = new HashMap<>();
    service
        .get("environment")
        .properties()
        .forEach(variable -> environment.put(variable.getKey(), variable.getValue().asText()));
    long megabytes = Long.parseLong(service.get("mem_limit").asText().replace("m", ""));
    return sandbox.start(words(service.get("command")), environment, megabytes << 20);
  }

  private static List<String> words(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }
}
