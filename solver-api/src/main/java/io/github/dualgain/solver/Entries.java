package io.github.dualgain.solver;

import java.util.Arrays;

/**
 * The non-zero entries of a block's matrices, in the upper triangle (row ≤ column), each once, and
 * sorted by variable, then row, then column. Those of F₀ come first, under {@link Block#CONSTANT}.
 */
public final class Entries {
  private static final int INDEX_BITS = 21;
  private static final long INDEX_MASK = (1L << INDEX_BITS) - 1;

  /** One more than the largest row, column or variable that an entry can name. */
  static final int INDEX_LIMIT = (int) INDEX_MASK;

  private final long[] keys;
  private final double[] values;

  private Entries(long[] keys, double[] values) {
    this.keys = keys;
    this.values = values;
  }

  /** The number of entries. */
  public int count() {
    return keys.length;
  }

  /** The variable i whose Fᵢ holds this entry, or {@link Block#CONSTANT}. */
  public int variable(int entry) {
    return (int) (keys[entry] >>> (2 * INDEX_BITS)) - 1;
  }

  /** The entry's row. */
  public int row(int entry) {
    return (int) ((keys[entry] >>> INDEX_BITS) & INDEX_MASK);
  }

  /** The entry's column, which is not less than its row. */
  public int column(int entry) {
    return (int) (keys[entry] & INDEX_MASK);
  }

  /** The value at (row, column), and at (column, row). */
  public double value(int entry) {
    return values[entry];
  }

  /** Gathers entries in any order, and sums those at one place. */
  static final class Collector {
    private long[] keys = new long[16];
    private double[] values = new double[16];
    private int count;

    void add(int variable, int row, int column, double value) {
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      keys[count] =
          ((variable + 1L) << (2 * INDEX_BITS))
              | ((long) Math.min(row, column) << INDEX_BITS)
              | Math.max(row, column);
      values[count++] = value;
    }

    Entries collect() {
      sort();
      long[] places = new long[count];
      double[] sums = new double[count];
      int kept = 0;
      int next = 0;
      while (next < count) {
        long place = keys[next];
        double sum = 0;
        while (next < count && keys[next] == place) {
          sum += values[next++];
        }
        if (!Double.isFinite(sum)) {
          throw new IllegalArgumentException("value: the values at one place add up to " + sum);
        }
        if (sum != 0) {
          places[kept] = place;
          sums[kept++] = sum;
        }
      }
      return kept == count
          ? new Entries(places, sums)
          : new Entries(Arrays.copyOf(places, kept), Arrays.copyOf(sums, kept));
    }

    /** Merges the ascending runs in pairs until one is left. Entries tend to come in long runs. */
    private void sort() {
      while (endOfRun(0) < count) {
        long[] mergedKeys = new long[count];
        double[] mergedValues = new double[count];
        int next = 0;
        while (next < count) {
          int middle = endOfRun(next);
          int end = endOfRun(middle);
          int left = next;
          int right = middle;
          while (next < end) {
            int from =
                right == end || (left < middle && keys[left] <= keys[right]) ? left++ : right++;
            mergedKeys[next] = keys[from];
            mergedValues[next++] = values[from];
          }
        }
        keys = mergedKeys;
        values = mergedValues;
      }
    }

    private int endOfRun(int start) {
      int end = Math.min(start + 1, count);
      while (end < count && keys[end - 1] <= keys[end]) {
        end++;
      }
      return end;
    }
  }
}
