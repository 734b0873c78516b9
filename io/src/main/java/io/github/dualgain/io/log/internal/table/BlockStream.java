package io.github.dualgain.io.log.internal.table;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only needs to say how a block of bytes is read. */
public abstract class BlockStream extends InputStream {
  protected BlockStream() {}

  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
