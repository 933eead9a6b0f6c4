package io.strikebook.member;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The stored form of a text that only grows: deflated pieces in Base64. A full piece is packed
 * once. A node's machines stand still while a snapshot is taken, so that must be quick.
 */
final class PackedText {
  /** At three bytes a character, a piece is still within what {@code writeUTF} takes. */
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

  private static String deflate(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes, deflater))) {
      out.writeUTF(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static String inflate(String piece) {
    ByteArrayInputStream bytes = new ByteArrayInputStream(Base64.getDecoder().decode(piece));
    try (DataInputStream in = new DataInputStream(new InflaterInputStream(bytes))) {
      return in.readUTF();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
