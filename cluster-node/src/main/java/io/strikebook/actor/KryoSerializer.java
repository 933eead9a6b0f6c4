package io.strikebook.actor;

import akka.serialization.JSerializer;
import io.strikebook.codec.Codec;

/** Gives Akka the codec. */
public final class KryoSerializer extends JSerializer {
  private static final int IDENTIFIER = 7_401;

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object value) {
    return Codec.STANDARD.encode(value);
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
    return Codec.STANDARD.decode(bytes, RemoteMessage.class);
  }
}
