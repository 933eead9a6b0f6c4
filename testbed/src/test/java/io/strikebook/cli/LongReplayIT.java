package io.strikebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.local.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Long scenarios run in a heap far smaller than their text or their answers. */
@Timeout(300)
class LongReplayIT {
  private static final int SERIES = 100;
  private static final int ROUNDS = 250_000;

  @TempDir Path folder;

  /** Each round has eight statements, gives five answers and leaves no order behind. */
  @Test
  void twoMillionStatementsWithNoWait() throws IOException, InterruptedException {
    Path file = folder.resolve("long.scn");
    try (Writer text = Files.newBufferedWriter(file)) {
      text.write("class XYZ\n");
      for (int i = 0; i < SERIES; i++) {
        text.write("series C" + i + " XYZ 2027-06-18 call " + (i + 1) + "\n");
      }
      String round =
          """
          away C% 0.90 1.20
          quote Q C% 10@0.95 10@1.10
          order A# buy 5 C% 1.00
          order B# sell 3 C% 1.00
          replace A# 9 1.01
          order D# buy 2 C% market
          cancel A#
          away C% 0.91 1.21
          """;
      for (int i = 0; i < ROUNDS; i++) {
        text.write(
            round.replace("%", Integer.toString(i % SERIES)).replace("#", Integer.toString(i)));
      }
    }
    assertThat(answers(file)).isEqualTo(5L * ROUNDS);
  }

  @Test
  void aMillionStepsOfOneDrillThrough() throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("endless.scn"),
            """
            class XYZ tick=0.01 drill-buffer=0.01 drill-period=1ms
            series C XYZ 2027-06-18 call 10
            quote Q C 1@0.90 1@1.00
            order M buy 2 C market
            wait 1000s
            """);
    assertThat(answers(file)).isEqualTo(1_000_002);
  }

  private static long answers(Path file) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process replay =
        new ProcessBuilder(
                Processes.strikebook(
                    List.of("-Xmx24m", "-XX:+UseSerialGC"), List.of("replay", file.toString())))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader out = replay.inputReader()) {
      long count = out.lines().count();
      assertThat(replay.waitFor()).isZero();
      System.out.printf(
          "%s: %d answers in %.1f s%n",
          file.getFileName(), count, (System.nanoTime() - start) / 1e9);
      return count;
    } finally {
      replay.destroy();
    }
  }
}
