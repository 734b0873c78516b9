package io.github.dualgain.solver.ipm.internal.kernel;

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

  /** So many numbers stay in the second-level cache, with room for the rows that they update. */
  private static final int CACHED_NUMBERS = 24_000;

  private Dense() {}

  /** a b + c. */
  public static double multiplyAdd(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * At least so many zeros. With its header it fills whole cache lines, so all are aligned alike.
   */
  public static double[] alignedRow(int length) {
    return new double[(length + 1) / 8 * 8 + 6];
  }

  /** A new matrix. Its rows end in unused zeros, if they are long enough to gain by alignment. */
  public static double[][] padded(int rows, int columns) {
    return zeros(rows, columns < 16 ? columns : (columns + 1) / 8 * 8 + 6);
  }

  /** A new matrix. {@code new double[rows][columns]} would call into the JVM for every row. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double dot(double[] a, double[] b, int from, int to) {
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

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  public static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += dot(a[i], b[i]);
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static void add(double scale, double[] source, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += scale * source[j];
    }
  }

  public static void add(double scale, double[] source, double[] target) {
    add(scale, source, target, 0, source.length);
  }

  public static void add(double scale, double[][] source, double[][] target) {
    mix(scale, source, 1, target, target);
  }

  /** Fills the target with a multiple of the source. */
  public static void scale(double scale, double[] source, double[] target) {
    for (int j = 0; j < target.length; j++) {
      target[j] = scale * source[j];
    }
  }

  /** C = s A + t B, where C may be A or B. */
  public static void mix(double s, double[][] a, double t, double[][] b, double[][] c) {
    for (int i = 0; i < a.length; i++) {
      mix(s, a[i], t, b[i], c[i], 0);
    }
  }

  public static void mix(double s, double[] a, double t, double[] b, double[] c, int from) {
    for (int j = from; j < a.length; j++) {
      c[j] = s * a[j] + t * b[j];
    }
  }

  public static void clear(double[][] a) {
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
  public static void symmetrize(double scale, double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = scale * (a[i][j] + a[j][i]);
        a[j][i] = a[i][j];
      }
    }
  }

  /** Adds A B to the columns of C in a range. Zeros in A cost almost nothing. */
  public static void addProduct(
      double[][] a, double[][] b, double[][] c, int from, int to, RowUpdate update) {
    int inner = a.length == 0 ? 0 : a[0].length;
    int panel = 3 * Math.max(4, CACHED_NUMBERS / 3 / Math.max(1, to - from));
    for (int k = 0; k < inner; k += panel) {
      for (int i = 0; i < a.length; i += RowUpdate.TARGETS) {
        update.aimAt(c, i, a.length).takeRows(1, a, b, k, Math.min(inner, k + panel));
        update.apply(from, to);
      }
    }
  }

  /** C = A B, for a square B. */
  public static void multiply(double[][] a, double[][] b, double[][] c) {
    multiply(a, b, c, new RowUpdate(b.length));
  }

  public static void multiply(double[][] a, double[][] b, double[][] c, RowUpdate update) {
    clear(c);
    addProduct(a, b, c, 0, b.length, update);
  }

  /** Adds scale · Σ weights[k] · rows[k] to a range of the target, for four k from the first. */
  static void addFourRows(
      double scale,
      double[] weights,
      double[][] rows,
      int first,
      double[] target,
      int from,
      int to) {
    double w0 = scale * weights[first];
    double w1 = scale * weights[first + 1];
    double w2 = scale * weights[first + 2];
    double w3 = scale * weights[first + 3];
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    for (int j = from; j < to; j++) {
      double sum = multiplyAdd(w1, r1[j], multiplyAdd(w0, r0[j], target[j]));
      target[j] = multiplyAdd(w3, r3[j], multiplyAdd(w2, r2[j], sum));
    }
  }
}
