package io.strikebook.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  private static final String TEXT = "# café – 5 €\nclass XYZ\n\nwait 1s\n".repeat(2_000);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutItsMark(String name) throws IOException {
    String text = TEXT + "\uD83D\uDCC8";
    assertThat(read(text.getBytes(Charset.forName(name)))).isEqualTo(text);
    assertThat(read(("\uFEFF" + text).getBytes(Charset.forName(name)))).isEqualTo(text);
  }

  @Test
  void bytesThatAreNotUtf8AreWindows1252() throws IOException {
    String text = TEXT + "é";
    assertThat(read(text.getBytes(Charset.forName("windows-1252")))).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void everyLineEndsInANewline(String ending) throws IOException {
    assertThat(read(TEXT.replace("\n", ending).getBytes(UTF_8))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", "ab", "é"})
  void textShorterThanASignatureIsKept(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(text);
  }

  @Test
  void aCharacterMayArriveInPieces() throws IOException {
    InputStream trickle =
        new ByteArrayInputStream(TEXT.replace("\n", "\r\n").getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(1, length));
          }
        };
    assertThat(read(trickle)).isEqualTo(TEXT);
  }

  private static String read(byte[] bytes) throws IOException {
    return read(new ByteArrayInputStream(bytes));
  }

  private static String read(InputStream bytes) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader reader = SavedText.open(bytes)) {
      reader.transferTo(text);
    }
    return text.toString();
  }
}
