package io.github.dualgain.solver.ipm.internal.kernel;

import static io.github.dualgain.solver.ipm.internal.kernel.Dense.multiplyAdd;

/**
 * Adds multiples of many rows to three rows, and skips those whose multiples are all zero. Nearly
 * all the arithmetic on large blocks happens here.
 *
 * <p>Three targets and three sources make the largest loop body that JDK 17 still vectorises.
 */
public final class RowUpdate {
  /** The number of rows that are changed at once. */
  public static final int TARGETS = 3;

  private final int[] chosen;
  private final double[] weights;
  private double[][] sources = {};
  private double[][] targets = {};
  private int first;
  private int second;
  private int third;
  private int count;

  /** A workspace for up to so many sources. */
  public RowUpdate(int capacity) {
    chosen = new int[capacity + 2];
    weights = new double[TARGETS * chosen.length];
  }

  /** Chooses the three rows from one on. Those that would reach the end repeat the last. */
  public RowUpdate aimAt(double[][] matrix, int row, int end) {
    targets = matrix;
    first = row;
    second = Math.min(row + 1, end - 1);
    third = Math.min(row + 2, end - 1);
    return this;
  }

  /** Chooses to add scale · a[i][k] · b[k] to each target i, for k in a range. */
  void takeRows(double scale, double[][] a, double[][] b, int from, int to) {
    double[] u = a[first];
    double[] v = a[second];
    double[] w = a[third];
    int taken = 0;
    for (int k = from; k < to; k++) {
      taken = take(taken, k, scale * u[k], scale * v[k], scale * w[k]);
    }
    sources = b;
    count = taken;
  }

  /** Chooses to add scale · a[k][i] · b[k] to each target i, for k in a range. */
  public void takeColumns(double scale, double[][] a, double[][] b, int from, int to) {
    int taken = 0;
    for (int k = from; k < to; k++) {
      double[] row = a[k];
      taken = take(taken, k, scale * row[first], scale * row[second], scale * row[third]);
    }
    sources = b;
    count = taken;
  }

  private int take(int taken, int source, double u, double v, double w) {
    if (Math.abs(u) + Math.abs(v) + Math.abs(w) == 0) {
      return taken;
    }
    int place = TARGETS * taken;
    weights[place + 2] = w;
    weights[place + 1] = v;
    weights[place] = u;
    chosen[taken] = source;
    return taken + 1;
  }

  /** Makes the chosen change in ranges of columns, given by their starts and ends, from one on. */
  public void apply(int[] ranges, int from) {
    for (int r = 0; r < ranges.length; r += 2) {
      if (from < ranges[r + 1]) {
        apply(Math.max(from, ranges[r]), ranges[r + 1]);
      }
    }
  }

  /** Makes the chosen change in a range of columns. */
  public void apply(int from, int to) {
    for (int k = count; k % 3 != 0; k++) {
      chosen[k] = chosen[0];
      weights[TARGETS * k] = 0;
      weights[TARGETS * k + 1] = 0;
      weights[TARGETS * k + 2] = 0;
    }
    for (int k = 0; k < count; k += 3) {
      addThree(k, from, to);
    }
  }

  /**
   * The JIT does not vectorise this loop once it has inlined it, and it inlines methods of up to
   * 325 bytes. A test keeps this one longer.
   */
  private void addThree(int k, int from, int to) {
    if (from >= to) {
      return;
    }
    double[] r = targets[first];
    double[] s = targets[second];
    double[] t = targets[third];
    double[] b0 = sources[chosen[k]];
    double[] b1 = sources[chosen[k + 1]];
    double[] b2 = sources[chosen[k + 2]];
    int place = TARGETS * k;
    double u0 = weights[place];
    double v0 = weights[place + 1];
    double w0 = weights[place + 2];
    double u1 = weights[place + 3];
    double v1 = weights[place + 4];
    double w1 = weights[place + 5];
    double u2 = weights[place + 6];
    double v2 = weights[place + 7];
    double w2 = weights[place + 8];
    for (int j = from; j < to; j++) {
      double x0 = b0[j];
      double x1 = b1[j];
      double x2 = b2[j];
      double oldR = r[j];
      double oldS = s[j];
      double oldT = t[j];
      r[j] = multiplyAdd(u2, x2, multiplyAdd(u1, x1, multiplyAdd(u0, x0, oldR)));
      s[j] = multiplyAdd(v2, x2, multiplyAdd(v1, x1, multiplyAdd(v0, x0, oldS)));
      t[j] = multiplyAdd(w2, x2, multiplyAdd(w1, x1, multiplyAdd(w0, x0, oldT)));
    }
  }
}
