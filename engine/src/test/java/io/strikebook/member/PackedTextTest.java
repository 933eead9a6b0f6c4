package io.strikebook.member;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedTextTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 0x80, 0x800, 0x10000})
  void aPieceHasTheBytesOfTheJdksStreamsWhichEarlierReleasesUsed(int alphabet) throws IOException {
    for (int length : List.of(0, 1, 100, (1 << 14) - 1)) {
      StringBuilder text = new StringBuilder();
      new Random(length).ints(length, 0, alphabet).forEach(c -> text.append((char) c));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (DataOutputStream out =
          new DataOutputStream(
              new DeflaterOutputStream(bytes, new Deflater(Deflater.BEST_SPEED)))) {
        out.writeUTF(text.toString());
      }
      List<String> stored = List.of(Base64.getEncoder().encodeToString(bytes.toByteArray()));

      assertThat(new PackedText().pack(text)).isEqualTo(stored);
      assertThat(new PackedText().unpack(stored)).isEqualTo(text.toString());
    }
  }
}
