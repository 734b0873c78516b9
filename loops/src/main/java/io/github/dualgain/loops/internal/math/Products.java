package io.github.dualgain.loops.internal.math;

/** Inner products of columns. These loops are most of a fit's time. */
public final class Products {
  private Products() {}

  /** Σ a[fromA + i] b[fromB + i], in four sums so that the additions overlap in the processor. */
  public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double even = 0;
    double odd = 0;
    double third = 0;
    double fourth = 0;
    int shift = fromB - fromA;
    int end = fromA + length;
    int t = fromA;
    for (; t < end - 3; t += 4) {
      even += a[t] * b[t + shift];
      odd += a[t + 1] * b[t + shift + 1];
      third += a[t + 2] * b[t + shift + 2];
      fourth += a[t + 3] * b[t + shift + 3];
    }
    for (; t < end; t++) {
      even += a[t] * b[t + shift];
    }
    return even + odd + third + fourth;
  }

  /**
   * Adds the products of a range of columns to an upper triangle, three by three. Both arrays need
   * two spare places past the range.
   */
  public static void add(double[][] columns, int from, int to, int length, double[][] upper) {
    for (int i = from; i < to; i += 3) {
      addDiagonal(columns, i, length, upper);
      for (int j = i + 3; j < to; j += 3) {
        addSquare(columns, i, j, length, upper);
      }
    }
  }

  private static void addDiagonal(double[][] columns, int i, int length, double[][] upper) {
    double[] a = columns[i];
    double[] b = columns[i + 1];
    double[] c = columns[i + 2];
    double aa = 0;
    double ab = 0;
    double ac = 0;
    double bb = 0;
    double bc = 0;
    double cc = 0;
    for (int t = 0; t < length; t++) {
      double x = a[t];
      double y = b[t];
      double z = c[t];
      aa += x * x;
      ab += x * y;
      ac += x * z;
      bb += y * y;
      bc += y * z;
      cc += z * z;
    }
    addRow(upper[i], i, aa, ab, ac);
    addRow(upper[i + 1], i, 0, bb, bc);
    addRow(upper[i + 2], i, 0, 0, cc);
  }

  private static void addSquare(double[][] columns, int i, int j, int length, double[][] upper) {
    double[] a = columns[i];
    double[] b = columns[i + 1];
    double[] c = columns[i + 2];
    double[] p = columns[j];
    double[] q = columns[j + 1];
    double[] r = columns[j + 2];
    double ap = 0;
    double aq = 0;
    double ar = 0;
    double bp = 0;
    double bq = 0;
    double br = 0;
    double cp = 0;
    double cq = 0;
    double cr = 0;
    for (int t = 0; t < length; t++) {
      double x = p[t];
      double y = q[t];
      double z = r[t];
      double value = a[t];
      ap += value * x;
      aq += value * y;
      ar += value * z;
      value = b[t];
      bp += value * x;
      bq += value * y;
      br += value * z;
      value = c[t];
      cp += value * x;
      cq += value * y;
      cr += value * z;
    }
    addRow(upper[i], j, ap, aq, ar);
    addRow(upper[i + 1], j, bp, bq, br);
    addRow(upper[i + 2], j, cp, cq, cr);
  }

  private static void addRow(double[] row, int from, double first, double second, double third) {
    row[from] += first;
    row[from + 1] += second;
    row[from + 2] += third;
  }
}
