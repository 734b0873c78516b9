package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;

/**
 * The R of a QR factorisation of a tall matrix that arrives row by row. Rows wait in a block, which
 * Householder reflections then fold into R. Adding a row allocates nothing.
 */
public final class TriangularFactor {
  private static final int BLOCK = 128;

  /** Squares below this have lost digits to underflow. */
  private static final double TINY = 1e-290;

  private final double[][] factor;
  private final double[][] waitingColumns;
  private int waiting;

  /** Continues from an upper triangular factor with no negative diagonal entry. */
  public TriangularFactor(Matrix start) {
    factor = start.toArray();
    waitingColumns = new double[factor.length][BLOCK];
  }

  /** Takes one more row. */
  public void add(double[] row) {
    for (int j = 0; j < waitingColumns.length; j++) {
      waitingColumns[j][waiting] = row[j];
    }
    if (++waiting == BLOCK) {
      fold();
    }
  }

  /** R, with RᵀR the sum of zzᵀ over all rows z. Its diagonal is not negative. */
  public Matrix matrix() {
    fold();
    return Matrix.build(factor.length, factor.length, (i, j) -> factor[i][j]);
  }

  private void fold() {
    for (int j = 0; j < factor.length; j++) {
      double[] pivotColumn = waitingColumns[j];
      double[] row = factor[j];
      double below = dot(pivotColumn, pivotColumn, waiting);
      double square = row[j] * row[j] + below;
      if (below == 0 || square < TINY) {
        continue;
      }
      double length = Math.sqrt(square);
      double head = row[j] + length;
      row[j] = length;
      for (int k = j + 1; k < row.length; k++) {
        double share = (row[k] + dot(pivotColumn, waitingColumns[k], waiting) / head) / length;
        row[k] = share * head - row[k];
        subtract(waitingColumns[k], share, pivotColumn, waiting);
      }
    }
    waiting = 0;
  }

  /** Four sums, so that the additions overlap in the processor. */
  private static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  private static void subtract(double[] target, double share, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] -= share * source[i];
    }
  }
}
