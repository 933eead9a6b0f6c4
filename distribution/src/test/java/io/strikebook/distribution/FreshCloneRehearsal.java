package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.TestHost;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's first minutes, on the last commit. It downloads every library. */
class FreshCloneRehearsal {
  @Test
  void aCloneWithAnEmptyMavenCacheRunsTheDemo(@TempDir Path folder) throws Exception {
    Path clone = folder.resolve("my clone");
    Path cache = folder.resolve("cache");
    Program.run(folder, TestHost.tool("git"), "clone", "file://" + Checkout.ROOT, clone.toString());
    ProcessBuilder launcher = new ProcessBuilder("./strikebook").directory(clone.toFile());
    launcher.environment().merge("MAVEN_OPTS", " -Dmaven.repo.local=" + cache, String::concat);

    try (RunningDemo demo = new RunningDemo(launcher, folder.resolve("data"))) {
      demo.awaitOpen();
    }

    assertThat(cache.resolve("com/typesafe/akka")).isNotEmptyDirectory();
    assertThat(Program.run(clone, "git", "status", "--porcelain")).isEmpty();
  }
}
