package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The commands of {@code docs/tutorial.md}, and the output that it shows for them. */
record Tutorial(String script, String output) {
  static Tutorial read() throws IOException {
    String page = Files.readString(Checkout.ROOT.resolve("docs/tutorial.md"));
    List<String> commands = blocks(page, "sh");
    assertThat(commands).first().isEqualTo("./strikebook demo --data data\n");
    return new Tutorial(
        String.join("", commands.subList(1, commands.size())),
        String.join("", blocks(page, "text")));
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
