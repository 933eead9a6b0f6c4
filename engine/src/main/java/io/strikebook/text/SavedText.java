package io.strikebook.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Decodes UTF-8, UTF-16 and UTF-32, each with or without a byte-order mark, and Windows-1252, as a
 * stream. The mark is dropped, and every line ends in {@code \n}.
 *
 * <p>Without a mark, a wide encoding is known by the zero bytes of its first character, which must
 * therefore be Latin. In any other text, bytes that are not UTF-8 are read as Windows-1252.
 */
public final class SavedText extends Reader {
  private static final int BUFFER_BYTES = 16 * 1024;
  private static final int SIGNATURE_BYTES = 4;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER_BYTES).flip();
  private boolean exhausted;
  private boolean atStart = true;
  private boolean afterReturn;

  private SavedText(InputStream source, byte[] signature) {
    this.source = source;
    Charset charset = charsetOf(signature);
    CodingErrorAction onFault =
        charset.equals(UTF_8) ? CodingErrorAction.REPORT : CodingErrorAction.REPLACE;
    this.decoder = charset.newDecoder().onMalformedInput(onFault);
    bytes.put(signature).flip();
  }

  /** The text of a stream, which closing the reader closes. */
  public static Reader open(InputStream source) throws IOException {
    return new SavedText(source, source.readNBytes(SIGNATURE_BYTES));
  }

  /** The text of a file. */
  public static Reader open(Path file) throws IOException {
    InputStream source = Files.newInputStream(file);
    try {
      return open(source);
    } catch (IOException e) {
      source.close();
      throw e;
    }
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    int count = 0;
    while (count < length && (decoded.hasRemaining() || (count == 0 && decodeMore()))) {
      char next = decoded.get();
      boolean dropped = (atStart && next == BYTE_ORDER_MARK) || (afterReturn && next == '\n');
      atStart = false;
      afterReturn = next == '\r';
      if (!dropped) {
        into[offset + count++] = afterReturn ? '\n' : next;
      }
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Refills {@link #decoded}, and waits for bytes only while it has nothing to give. */
  private boolean decodeMore() throws IOException {
    decoded.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, decoded, exhausted);
      if (result.isError()) {
        decoded.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
      } else if (decoded.position() > 0 || exhausted) {
        return decoded.flip().hasRemaining();
      } else {
        bytes.compact();
        int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
        exhausted = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
      }
    }
  }

  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    int first = start[0] & 0xFF;
    int second = start[1] & 0xFF;
    if (first == 0 && second == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (second == 0 || (first == 0xFF && second == 0xFE)) {
      boolean wider = start.length == SIGNATURE_BYTES && start[2] == 0 && start[3] == 0;
      return wider ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return first == 0 || (first == 0xFE && second == 0xFF) ? UTF_16BE : UTF_8;
  }
}
