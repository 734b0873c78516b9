package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** The factor U of A = UᵀU, with its workspace. */
final class Cholesky {
  private final int size;
  private final double[][] upper;
  private final double[] column;

  Cholesky(int size) {
    this.size = size;
    upper = new double[size][size];
    column = new double[size];
  }

  /** Factors A + shift · diag(A) from its upper triangle; false if not positive definite. */
  boolean factor(double[][] a, double shift) {
    for (int i = 0; i < size; i++) {
      double[] row = upper[i];
      System.arraycopy(a[i], i, row, i, size - i);
      row[i] += shift * row[i];
      for (int k = 0; k < i; k++) {
        column[k] = upper[k][i];
      }
      Dense.addRows(-1, column, upper, i, row, i, size);
      if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
        return false;
      }
      double scale = 1 / Math.sqrt(row[i]);
      for (int j = i; j < size; j++) {
        row[j] *= scale;
      }
    }
    return true;
  }

  /** Replaces v by U⁻ᵀv. */
  void forward(double[] v) {
    for (int i = 0; i < size; i++) {
      v[i] /= upper[i][i];
      Dense.add(-v[i], upper[i], v, i + 1, size);
    }
  }

  /** Replaces v by U⁻¹v. */
  void backward(double[] v) {
    for (int i = size - 1; i >= 0; i--) {
      v[i] = (v[i] - Dense.dot(upper[i], v, i + 1, size)) / upper[i][i];
    }
  }

  /** Writes A⁻¹. */
  void invert(double[][] inverse) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = inverse[i];
      double scale = 1 / upper[i][i];
      Arrays.fill(row, i, size, 0);
      for (int k = i + 1; k < size; k++) {
        Dense.add(-scale * upper[i][k], inverse[k], row, i + 1, size);
      }
      row[i] = scale * (scale - Dense.dot(upper[i], row, i + 1, size));
      for (int k = i + 1; k < size; k++) {
        inverse[k][i] = row[k];
      }
    }
  }
}
