package io.strikebook.checking;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One command, run in this process. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(words).map(String::valueOf).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Its output, if it succeeded. */
  public String succeeded() {
    assertThat(status).as(out + err).isZero();
    return out;
  }

  /** It must have ended with this status, and with one line that holds these words. */
  public void assertEnded(int expected, String... words) {
    assertThat(err).hasLineCount(1).contains(words);
    assertThat(status).as(err).isEqualTo(expected);
  }
}
