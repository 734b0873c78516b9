package io.github.dualgain.io.log.internal.table;

import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Bytes that are written once and then read many times, in blocks that leave the heap as they grow.
 */
public final class Spool {
  private static final int FIRST_BLOCK = 256;
  private static final int LARGEST_BLOCK = 16 << 20;

  private final Scratch scratch;
  private final List<ByteBuffer> blocks = new ArrayList<>();
  private ByteBuffer last = ByteBuffer.allocate(0);
  private long size;

  public Spool(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Appends text as UTF-8, and returns its number of bytes. */
  public int write(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int at = 0; at < bytes.length; ) {
      int count = Math.min(bytes.length - at, room().remaining());
      last.put(bytes, at, count);
      at += count;
    }
    size += bytes.length;
    return bytes.length;
  }

  public long size() {
    return size;
  }

  /** A pass over all that was written. */
  public InputStream open() {
    return new BlockStream() {
      private int block;
      private int position;

      @Override
      public int read(byte[] target, int offset, int length) {
        if (block < blocks.size() && position == blocks.get(block).position()) {
          block++;
          position = 0;
        }
        if (block == blocks.size()) {
          return -1;
        }
        int count = Math.min(length, blocks.get(block).position() - position);
        blocks.get(block).get(position, target, offset, count);
        position += count;
        return count;
      }
    };
  }

  /** A pass over the lines that were written. */
  public BufferedReader lines() {
    return new BufferedReader(new InputStreamReader(open(), StandardCharsets.UTF_8), 1024);
  }

  private ByteBuffer room() {
    if (!last.hasRemaining()) {
      last = scratch.allocate((int) Math.min(LARGEST_BLOCK, FIRST_BLOCK + size));
      blocks.add(last);
    }
    return last;
  }
}
