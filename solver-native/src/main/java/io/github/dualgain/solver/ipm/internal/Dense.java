package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** Dense kernels on arrays of rows, the layout whose loops the JIT vectorises. */
public final class Dense {
  /** A quiet NaN with a payload. */
  private static final long MARKED = 0x7ff8_0000_0000_0123L;

  /**
   * Whether the processor has a fused multiply-add. Its instruction hands a NaN's payload on. The
   * JDK's stand-in, which is a thousand times slower, returns the standard NaN.
   */
  private static final boolean FUSED =
      Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED), 1, 1)) == MARKED;

  private Dense() {}

  /** a b + c. */
  static double multiplyAdd(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * At least so many zeros. With its header it fills whole cache lines, so all are aligned alike.
   */
  static double[] alignedRow(int length) {
    return new double[(length + 1) / 8 * 8 + 6];
  }

  /** Subtracts AᵀA from the upper triangle of C, for as many columns of A as C has. */
  static void subtractGram(double[][] a, double[][] c) {
    double[] u = new double[a.length];
    double[] v = new double[a.length];
    for (int i = 0; i < c.length; i += 2) {
      int next = Math.min(i + 1, c.length - 1);
      for (int k = 0; k < a.length; k++) {
        u[k] = -a[k][i];
        v[k] = -a[k][next];
      }
      addRows(u, v, a, 0, a.length, c[i], c[next], i, c.length);
    }
  }

  /** A new matrix. {@code new double[rows][columns]} would call into the JVM for every row. */
  static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  static double dot(double[] a, double[] b, int from, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      sum0 += a[j] * b[j];
      sum1 += a[j + 1] * b[j + 1];
      sum2 += a[j + 2] * b[j + 2];
      sum3 += a[j + 3] * b[j + 3];
    }
    for (; j < to; j++) {
      sum0 += a[j] * b[j];
    }
    return (sum0 + sum1) + (sum2 + sum3);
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

  static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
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
    mix(scale, source, 1, target, target);
  }

  /** C = s A + t B, where C may be A or B. */
  static void mix(double s, double[][] a, double t, double[][] b, double[][] c) {
    for (int i = 0; i < a.length; i++) {
      mix(s, a[i], t, b[i], c[i], 0);
    }
  }

  static void mix(double s, double[] a, double t, double[] b, double[] c, int from) {
    for (int j = from; j < a.length; j++) {
      c[j] = s * a[j] + t * b[j];
    }
  }

  static void clear(double[][] a) {
    for (double[] row : a) {
      Arrays.fill(row, 0);
    }
  }

  /** Copies rows into rows that are at least as long. */
  public static void copy(double[][] source, double[][] target) {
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

  /** Adds A B to the columns of C in a range. Zeros in A cost almost nothing. */
  static void addProduct(double[][] a, double[][] b, double[][] c, int from, int to) {
    for (int i = 0; i < a.length; i += 2) {
      int next = Math.min(i + 1, a.length - 1);
      addRows(a[i], a[next], b, 0, a[i].length, c[i], c[next], from, to);
    }
  }

  /** C = A B, for a square B. */
  public static void multiply(double[][] a, double[][] b, double[][] c) {
    clear(c);
    addProduct(a, b, c, 0, b.length);
  }

  /**
   * Adds Σ u[k] · rows[k] to s and Σ v[k] · rows[k] to t, for k from {@code first} up to {@code
   * end}. For a single target, pass the same weights and the same target twice.
   *
   * <p>Nearly all the solver's arithmetic happens here. Two targets and three rows make the largest
   * loop body that JDK 17 still vectorises. {@code Math.fma} would allow four rows, but it is a
   * thousand times slower on a processor that lacks the instruction.
   */
  static void addRows(
      double[] u,
      double[] v,
      double[][] rows,
      int first,
      int end,
      double[] s,
      double[] t,
      int from,
      int to) {
    for (int k0 = nonZero(u, v, first, end); k0 < end; ) {
      int k1 = nonZero(u, v, k0 + 1, end);
      int k2 = nonZero(u, v, k1 + 1, end);
      double u0 = u[k0];
      double v0 = v[k0];
      double u1 = k1 < end ? u[k1] : 0;
      double v1 = k1 < end ? v[k1] : 0;
      double u2 = k2 < end ? u[k2] : 0;
      double v2 = k2 < end ? v[k2] : 0;
      double[] r0 = rows[k0];
      double[] r1 = rows[k1 < end ? k1 : k0];
      double[] r2 = rows[k2 < end ? k2 : k0];
      for (int j = from; j < to; j++) {
        double x0 = r0[j];
        double x1 = r1[j];
        double x2 = r2[j];
        double old = t[j];
        s[j] = s[j] + u0 * x0 + u1 * x1 + u2 * x2;
        t[j] = old + v0 * x0 + v1 * x1 + v2 * x2;
      }
      k0 = nonZero(u, v, k2 + 1, end);
    }
  }

  private static int nonZero(double[] u, double[] v, int first, int end) {
    int k = first;
    while (k < end && u[k] == 0 && v[k] == 0) {
      k++;
    }
    return k;
  }
}
