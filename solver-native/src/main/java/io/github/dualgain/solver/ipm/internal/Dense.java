package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** Dense kernels on arrays of rows, the layout whose loops the JIT vectorises. */
final class Dense {
  private Dense() {}

  static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += dot(a[i], b[i]);
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static void add(double scale, double[] source, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += scale * source[j];
    }
  }

  static void add(double scale, double[] source, double[] target) {
    add(scale, source, target, 0, source.length);
  }

  static void add(double scale, double[][] source, double[][] target) {
    for (int i = 0; i < source.length; i++) {
      add(scale, source[i], target[i]);
    }
  }

  static void clear(double[][] a) {
    for (double[] row : a) {
      Arrays.fill(row, 0);
    }
  }

  static void copy(double[][] source, double[][] target) {
    for (int i = 0; i < source.length; i++) {
      System.arraycopy(source[i], 0, target[i], 0, source[i].length);
    }
  }

  /** Replaces A by scale · (A + Aᵀ). */
  static void symmetrize(double scale, double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = scale * (a[i][j] + a[j][i]);
        a[j][i] = a[i][j];
      }
    }
  }

  /** Adds Σ weights[k] · rows[k], for k below count, to a range of the target. */
  static void addRows(
      double scale,
      double[] weights,
      double[][] rows,
      int count,
      double[] target,
      int from,
      int to) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      double w0 = scale * weights[k];
      double w1 = scale * weights[k + 1];
      double w2 = scale * weights[k + 2];
      double w3 = scale * weights[k + 3];
      if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
        continue;
      }
      double[] r0 = rows[k];
      double[] r1 = rows[k + 1];
      double[] r2 = rows[k + 2];
      double[] r3 = rows[k + 3];
      for (int j = from; j < to; j++) {
        target[j] += (w0 * r0[j] + w1 * r1[j]) + (w2 * r2[j] + w3 * r3[j]);
      }
    }
    for (; k < count; k++) {
      add(scale * weights[k], rows[k], target, from, to);
    }
  }

  /** C = scale · A B, for square matrices. */
  static void multiply(double scale, double[][] a, double[][] b, double[][] c) {
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(c[i], 0);
      addRows(scale, a[i], b, b.length, c[i], 0, b.length);
    }
  }
}
