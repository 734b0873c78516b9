package io.github.dualgain.solver.ipm.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;

/** Where a Cholesky factor can be other than zero, for each panel of its rows. */
public final class Sparsity {
  /** Two panels of so many rows stay in the second-level cache while one updates the other. */
  public static final int PANEL = 24;

  /** From this size a matrix is worked in panels, which threads can share. */
  public static final int LARGE = 250;

  final int size;

  /** For each panel, the starts and ends of its ranges of columns, in turn. */
  private final int[][] ranges;

  private Sparsity(int size, int[][] ranges) {
    this.size = size;
    this.ranges = ranges;
  }

  public static Sparsity dense(int size) {
    int[][] ranges = new int[panels(size)][];
    for (int panel = 0; panel < ranges.length; panel++) {
      ranges[panel] = new int[] {panel * PANEL, size};
    }
    return new Sparsity(size, ranges);
  }

  /** That of a matrix in which, for each of these sets of panels, all of its members meet. */
  public static Sparsity ofCliques(int size, BitSet[] cliques) {
    BitSet[] met = new BitSet[panels(size)];
    for (int panel = 0; panel < met.length; panel++) {
      met[panel] = new BitSet();
      met[panel].set(panel);
    }
    for (BitSet clique : cliques) {
      met[Math.max(0, clique.nextSetBit(0))].or(clique);
    }
    int[][] ranges = new int[met.length][];
    for (int panel = 0; panel < met.length; panel++) {
      int[] own = new int[met.length + 1];
      int count = 0;
      for (int start = panel; start >= 0; ) {
        int end = met[panel].nextClearBit(start);
        own[count++] = start * PANEL;
        own[count++] = Math.min(size, end * PANEL);
        start = met[panel].nextSetBit(end);
      }
      ranges[panel] = Arrays.copyOf(own, count);
      // Eliminating a panel makes all those that it meets meet each other.
      met[panel].clear(panel);
      if (!met[panel].isEmpty()) {
        met[met[panel].nextSetBit(0)].or(met[panel]);
      }
    }
    return new Sparsity(size, ranges);
  }

  static int panels(int size) {
    return (size + PANEL - 1) / PANEL;
  }

  /** The starts and ends of the ranges of columns that hold a row's upper triangle. */
  public int[] ranges(int row) {
    return ranges[row / PANEL];
  }

  /** Whether the entry can be other than zero. */
  boolean has(int row, int column) {
    int[] own = ranges(row);
    for (int r = 0; r < own.length; r += 2) {
      if (own[r] <= column && column < own[r + 1]) {
        return true;
      }
    }
    return false;
  }
}
