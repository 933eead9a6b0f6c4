package io.strikebook.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a real JVM makes of the options that the launcher and {@code up} give a node. */
class JavaOptionsTest {
  private static final String SHOW = " -XX:+PrintCommandLineFlags -version";
  private static final String EXIT = "-XX:+ExitOnOutOfMemoryError";

  @TempDir private Path folder;

  @Test
  void namingACollectorChangesOnlyTheCollector() throws Exception {
    assertThat(ofLauncher("-XX:+UseG1GC"))
        .contains("-XX:+UseG1GC", "-XX:MaxRAMPercentage=70", EXIT)
        .doesNotContain("-XX:+UseParallelGC");
    assertThat(ofUp("-XX:+UseG1GC"))
        .contains("-XX:+UseG1GC", "-XX:InitialHeapSize=536870912", EXIT)
        .doesNotContain("-XX:+UseParallelGC");
  }

  @Test
  void anOptionThatOnlyLooksLikeACollectorChangesNothing() throws Exception {
    assertThat(ofLauncher("-XX:+UseDynamicNumberOfGCThreads")).contains("-XX:+UseParallelGC", EXIT);
    assertThat(ofUp("-XX:+UseDynamicNumberOfGCThreads")).contains("-XX:+UseParallelGC", EXIT);
  }

  @Test
  void aDamagedArchiveIsPassedOverInSilence() throws Exception {
    Path archive = Files.writeString(folder.resolve("classes-1 2.jsa"), "not an archive");

    assertThat(ofLauncher("")).contains("=" + archive).doesNotContain("[cds", "rror:");
  }

  @Test
  void aChangedJarGetsANewArchiveInPlaceOfTheOld() throws Exception {
    List<File> jars = List.of(Files.writeString(folder.resolve("a.jar"), "one").toFile());
    ClassArchive old = ClassArchive.of(folder, jars);
    old.adopt(Files.createFile(old.draft(1)));
    assertThat(ClassArchive.of(folder, jars).optionsToUse()).isNotEmpty();
    assertThat(old.optionsToRecord(List.of())).isEmpty();

    Files.writeString(folder.resolve("a.jar"), "another");
    ClassArchive next = ClassArchive.of(folder, jars);
    assertThat(next.optionsToUse()).isEmpty();
    next.adopt(Files.createFile(next.draft(1)));

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("a.jar", next.file().getFileName().toString());
  }

  @Test
  void nothingIsRecordedWhereThatWouldFail() throws Exception {
    assertThat(ClassArchive.of(folder, List.of()).optionsToRecord(List.of("-Xshare:off")))
        .isEmpty();
    assertThat(ClassArchive.of(folder.resolve("none"), List.of()).optionsToRecord(List.of()))
        .isEmpty();
  }

  private String ofLauncher(String own) throws Exception {
    ProcessBuilder node =
        new ProcessBuilder("sh", "../distribution/src/main/bin/strikebook", "node");
    node.environment()
        .putAll(
            Map.of(
                "STRIKEBOOK_LIB", folder.toString(),
                "STRIKEBOOK_JAVA_OPTS", own + SHOW,
                "JAVA_HOME", System.getProperty("java.home")));
    return Processes.run(node);
  }

  private static String ofUp(String own) throws Exception {
    List<String> command = new ArrayList<>(List.of(Processes.jdkTool("java")));
    command.addAll(JavaOptions.ofNode(1, own + SHOW));
    return Processes.run(command);
  }
}
