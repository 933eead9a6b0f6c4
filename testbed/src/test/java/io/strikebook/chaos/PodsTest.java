package io.strikebook.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.strikebook.kubernetes.Pod;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PodsTest {
  private static final String NAME = "10.0.0.1:25520";
  private static final Pod POD = new Pod("a", "10.0.0.1", true, 0);
  private static final Pods.Node NODE = new Pods.Node(POD, NAME, 7, true, Set.of());

  @Test
  void aNodeIsNotTakenForItsSuccessorAtTheSameAddress() {
    assertThat(NODE.is(entry(7), List.of(POD))).isTrue();
    assertThat(NODE.is(entry(7), List.of())).as("deleted, and still running").isTrue();
    assertThat(NODE.is(entry(0), List.of(POD))).as("silent").isTrue();
    assertThat(NODE.is(entry(41), List.of(POD))).as("restarted").isFalse();
    assertThat(NODE.is(entry(7), List.of(new Pod("b", "10.0.0.1", true, 0)))).isFalse();
  }

  private static JsonNode entry(long pid) {
    return JsonNodeFactory.instance.objectNode().put("name", NAME).put("pid", pid);
  }
}
