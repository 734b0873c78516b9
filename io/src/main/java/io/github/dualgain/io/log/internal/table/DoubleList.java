package io.github.dualgain.io.log.internal.table;

import io.github.dualgain.BadInputException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/** A list of numbers that only grows, in blocks of doubling size that leave the heap. */
public final class DoubleList {
  private static final int FIRST_BLOCK = 16;
  private static final int MOST = (FIRST_BLOCK << 24) - FIRST_BLOCK;

  private final Scratch scratch;
  private final List<DoubleBuffer> blocks = new ArrayList<>();
  private int size;

  public DoubleList(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(double value) {
    if (size == MOST) {
      throw new BadInputException(
          "A signal has more than the limit of 268 million samples for this form of log. Save it as CSV with a column for each signal.");
    }
    int block = block(size);
    if (block == blocks.size()) {
      blocks.add(scratch.allocate(Double.BYTES * (FIRST_BLOCK << block)).asDoubleBuffer());
    }
    blocks.get(block).put(value);
    size++;
  }

  public double get(int index) {
    int block = block(index);
    return blocks.get(block).get(index + FIRST_BLOCK - (FIRST_BLOCK << block));
  }

  public int size() {
    return size;
  }

  private static int block(int index) {
    return 31 - Integer.numberOfLeadingZeros(index / FIRST_BLOCK + 1);
  }
}
