package io.strikebook.member;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * The stored form of a text that only grows: deflated pieces in Base64. A full piece is packed
 * once. A node's machines stand still while a snapshot is taken, so that must be quick.
 */
final class PackedText {
  /** At three bytes a character, a piece is still within what its two bytes of length can say. */
  private static final int PIECE_CHARS = 1 << 14;

  private final List<String> full = new ArrayList<>();

  /** Packs a text that begins with all that this has packed or unpacked before. */
  List<String> pack(StringBuilder text) {
    packFullPieces(text);
    List<String> pieces = new ArrayList<>(full);
    pieces.add(deflate(text.substring(full.size() * PIECE_CHARS)));
    return List.copyOf(pieces);
  }

  /** Packs the pieces that have become full, so that the next snapshot need not. */
  void packFullPieces(StringBuilder text) {
    for (int start = full.size() * PIECE_CHARS;
        start + PIECE_CHARS <= text.length();
        start += PIECE_CHARS) {
      full.add(deflate(text.substring(start, start + PIECE_CHARS)));
    }
  }

  String unpack(List<String> pieces) {
    full.addAll(pieces.subList(0, pieces.size() - 1));
    StringBuilder text = new StringBuilder();
    pieces.forEach(piece -> text.append(inflate(piece)));
    return text.toString();
  }

  /** A piece is its length in two bytes and then modified UTF-8, as {@code DataOutput} defines. */
  private static String deflate(String text) {
    ByteBuffer plain = ByteBuffer.allocate(2 + 3 * text.length()).position(2);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 0 && c < 0x80) {
        plain.put((byte) c);
      } else if (c < 0x800) {
        plain.put((byte) (0xC0 | c >> 6)).put(continuation(c));
      } else {
        plain.put((byte) (0xE0 | c >> 12)).put(continuation(c >> 6)).put(continuation(c));
      }
    }
    plain.putChar(0, (char) (plain.position() - 2)).flip();
    byte[] packed = new byte[plain.limit()];
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(plain);
      deflater.finish();
      int length = 0;
      while (!deflater.finished()) {
        packed = length < packed.length ? packed : Arrays.copyOf(packed, 2 * length);
        length += deflater.deflate(packed, length, packed.length - length);
      }
      return Base64.getEncoder().encodeToString(Arrays.copyOf(packed, length));
    } finally {
      deflater.end();
    }
  }

  private static byte continuation(int bits) {
    return (byte) (0x80 | (bits & 0x3F));
  }

  private static String inflate(String piece) {
    ByteBuffer plain = ByteBuffer.allocate(2 + 3 * PIECE_CHARS + 1);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(Base64.getDecoder().decode(piece));
      inflater.inflate(plain);
      if (!inflater.finished()) {
        throw new DataFormatException("it is cut short or too long");
      }
    } catch (DataFormatException e) {
      throw new IllegalStateException("a stored piece of text is damaged", e);
    } finally {
      inflater.end();
    }
    StringBuilder text = new StringBuilder(plain.flip().position(2).remaining());
    while (plain.hasRemaining()) {
      int c = plain.get() & 0xFF;
      if (c >= 0xE0) {
        c = (c & 0x0F) << 12 | (plain.get() & 0x3F) << 6 | (plain.get() & 0x3F);
      } else if (c >= 0xC0) {
        c = (c & 0x1F) << 6 | (plain.get() & 0x3F);
      }
      text.append((char) c);
    }
    return text.toString();
  }
}
