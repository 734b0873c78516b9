package io.github.dualgain.solver.ipm.internal.cone;

import static io.github.dualgain.solver.ipm.internal.kernel.Dense.multiplyAdd;

import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;
import java.util.Arrays;

/**
 * One thread's workspace for the entries tr(Cⱼ P Cᵢ Q) of one variable i and all later ones. Only
 * the few rows of CᵢQ that are not zero are formed, and only those entries of P CᵢQ that some Cⱼ
 * meets.
 */
final class SchurRows {
  /** How many entries the vectorised product gives for the price of picking one. */
  private static final int PRODUCT_ADVANTAGE = 6;

  private final Terms terms;
  private final int width;

  /** Where each term's variable stands in a row of the Schur matrix. */
  private final int[] places;

  /** The rows of CQ that are not zero, and the same rows of P. */
  private final double[][] right;

  private final double[][] left;

  /** Where each row of CQ stands among those. */
  private final int[] slots;

  /** For each column, its entries in two rows of each kind, side by side. */
  private final double[] packed;

  private final RowUpdate update;
  private double[][] product = {};

  SchurRows(Terms terms, int[] places) {
    this.terms = terms;
    this.places = places;
    width = terms.width();
    left = new double[width][];
    right = new double[width][];
    slots = new int[width];
    packed = new double[4 * width];
    update = new RowUpdate(width);
  }

  /** Adds the entries of one run's variable to a row. */
  void add(int run, double[][] p, double[][] q, double[] target) {
    int from = terms.starts[run];
    if (terms.starts[run + 1] == from + 1) {
      int c = terms.rows[from];
      int d = terms.columns[from];
      addPair(p[c], p[d], q[d], q[c], terms.values[from], from, target);
      return;
    }
    int count = formRows(from, terms.starts[run + 1], p, q);
    long later = (long) terms.values.length - from;
    if (count > 2 && PRODUCT_ADVANTAGE * later * (count + 1) > (count + 3L) * width * width) {
      addFromProduct(count, run, target);
      return;
    }
    for (int k = 0; k < count; k += 2) {
      int next = Math.min(k + 1, count - 1);
      addPair(left[k], left[next], right[k], right[next], next > k ? 1 : 0.5, from, target);
    }
  }

  private int formRows(int from, int to, double[][] p, double[][] q) {
    int count = 0;
    for (int k = 2 * from; k < 2 * to; k++) {
      int t = k / 2;
      int row = k % 2 == 0 ? terms.rows[t] : terms.columns[t];
      int other = terms.rows[t] + terms.columns[t] - row;
      double value = terms.values[t] * (row == other ? 2 : 1);
      k += row == other ? 1 : 0;
      if (slots[row] < count && left[slots[row]] == p[row]) {
        Dense.add(value, q[other], right[slots[row]], 0, width);
      } else {
        if (right[count] == null) {
          right[count] = new double[width];
        }
        slots[row] = count;
        left[count] = p[row];
        Dense.scale(value, q[other], right[count++]);
      }
    }
    return count;
  }

  /** The part of scale · (p₀ᵀq₀ + p₁ᵀq₁), for the terms from one on. */
  private void addPair(
      double[] p0, double[] p1, double[] q0, double[] q1, double scale, int from, double[] target) {
    double[] z = packed;
    for (int a = 0; a < width; a++) {
      z[4 * a] = p0[a];
      z[4 * a + 1] = p1[a];
      z[4 * a + 2] = scale * q0[a];
      z[4 * a + 3] = scale * q1[a];
    }
    addPacked(from, target);
  }

  private void addPacked(int from, double[] target) {
    int[] rows = terms.rows;
    int[] columns = terms.columns;
    int[] targets = places;
    double[] values = terms.values;
    double[] z = packed;
    for (int t = from; t < values.length; t++) {
      int a = 4 * rows[t];
      int b = 4 * columns[t];
      double sum = multiplyAdd(z[a + 3], z[b + 1], z[b + 3] * z[a + 1]);
      sum = multiplyAdd(z[a], z[b + 2], multiplyAdd(z[b], z[a + 2], sum));
      target[targets[t]] = multiplyAdd(values[t], sum, target[targets[t]]);
    }
  }

  private void addFromProduct(int count, int firstRun, double[] target) {
    if (product.length == 0) {
      product = Dense.padded(width, width);
    }
    for (double[] row : product) {
      Arrays.fill(row, 0);
    }
    for (int i = 0; i < width; i += RowUpdate.TARGETS) {
      update.aimAt(product, i, width).takeColumns(1, left, right, 0, count);
      update.apply(0, width);
    }
    for (int run = firstRun; run < terms.runs(); run++) {
      double sum = 0;
      for (int t = terms.starts[run]; t < terms.starts[run + 1]; t++) {
        int a = terms.rows[t];
        int b = terms.columns[t];
        sum += terms.values[t] * (product[a][b] + product[b][a]);
      }
      target[places[terms.starts[run]]] += sum;
    }
  }
}
