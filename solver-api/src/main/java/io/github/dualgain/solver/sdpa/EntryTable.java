package io.github.dualgain.solver.sdpa;

import io.github.dualgain.solver.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A file's entries on their way into blocks. Tools disagree on whether a repeated entry adds or
 * replaces, so the only repeat allowed is an entry's mirror image with the same value.
 */
final class EntryTable {
  private static final int MOST_ENTRIES = 20_000_000;
  private static final int ORDER_BITS = 25;

  private final int[] sizes;
  private final Lines lines;

  /** Where each block starts when the elements of all blocks are counted in turn. */
  private final int[] starts;

  /** From the high bits down: matrix and upper element, whether mirrored, order of arrival. */
  private long[] keys = new long[256];

  private double[] values = new double[256];
  private long[] lineNumbers = new long[256];
  private int count;

  EntryTable(int[] sizes, Lines lines) {
    this.sizes = sizes;
    this.lines = lines;
    starts = new int[sizes.length + 1];
    for (int b = 0; b < sizes.length; b++) {
      starts[b + 1] = starts[b] + (sizes[b] < 0 ? -sizes[b] : sizes[b] * sizes[b]);
    }
  }

  void add(int matrix, int block, int row, int column, double value) {
    if (count == MOST_ENTRIES) {
      throw lines.fault(
          "the file passes the limit of 20,000,000 entries. Use a solver made for larger"
              + " problems.");
    }
    if (count == keys.length) {
      int capacity = Math.min(2 * count, MOST_ENTRIES);
      keys = Arrays.copyOf(keys, capacity);
      values = Arrays.copyOf(values, capacity);
      lineNumbers = Arrays.copyOf(lineNumbers, capacity);
    }
    int element =
        sizes[block] < 0 ? row : Math.min(row, column) * sizes[block] + Math.max(row, column);
    long place = (long) matrix * starts[sizes.length] + starts[block] + element;
    keys[count] = ((2 * place + (row > column ? 1 : 0)) << ORDER_BITS) | count;
    values[count] = value;
    lineNumbers[count++] = lines.number();
  }

  int count() {
    return count;
  }

  List<Block> blocks() {
    List<Block.Builder> builders = new ArrayList<>();
    for (int size : sizes) {
      builders.add(size < 0 ? Block.diagonal(-size) : Block.symmetric(size));
    }
    Arrays.sort(keys, 0, count);
    for (int k = 0; k < count; k++) {
      if (k > 0 && place(k) == place(k - 1)) {
        requireMirrors(k - 1, k);
        continue;
      }
      int matrix = (int) (place(k) / starts[sizes.length]);
      int overall = (int) (place(k) % starts[sizes.length]);
      int found = Arrays.binarySearch(starts, overall);
      int block = found >= 0 ? found : -found - 2;
      int element = overall - starts[block];
      int row = sizes[block] < 0 ? element : element / sizes[block];
      int column = sizes[block] < 0 ? element : element % sizes[block];
      builders.get(block).add(matrix - 1, row, column, values[order(k)]);
    }
    return builders.stream().map(Block.Builder::build).toList();
  }

  private void requireMirrors(int first, int second) {
    boolean mirrors = (keys[first] >>> ORDER_BITS) != (keys[second] >>> ORDER_BITS);
    if (mirrors && values[order(first)] == values[order(second)]) {
      return;
    }
    long earlier = lineNumbers[Math.min(order(first), order(second))];
    throw lines.fault(
        lineNumbers[Math.max(order(first), order(second))],
        mirrors
            ? "the entry differs from its mirror image on line "
                + earlier
                + ". The matrices are symmetric: give one of the two."
            : "the entry was already given on line " + earlier + ". Give it once.");
  }

  private long place(int sorted) {
    return keys[sorted] >>> (ORDER_BITS + 1);
  }

  private int order(int sorted) {
    return (int) (keys[sorted] & ((1 << ORDER_BITS) - 1));
  }
}
