package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/**
 * Adds one block's tr(Fᵢ Z⁻¹ Fⱼ Y) to the upper triangle of the Schur matrix.
 *
 * <p>With Fᵢ = V Cᵢ Vᵀ that is tr(Cⱼ P Cᵢ Q), where P = VᵀZ⁻¹V and Q = VᵀYV. Only the few rows of
 * CᵢQ that are not zero are formed, and only those entries of P CᵢQ that some Cⱼ meets.
 */
final class BlockSchur {
  /** Variables with more terms than this come first, so that the others never visit their terms. */
  static final int LONG_RUN = 8;

  /** How many entries the vectorised product gives for the price of picking one. */
  private static final int PRODUCT_ADVANTAGE = 6;

  private final Terms terms;
  private final double[][] liftedInverse;
  private final double[][] liftedDual;
  private final double[][] left;
  private final double[][] right;
  private final double[][] product;
  private final double[] u;
  private final double[] v;
  private final int[] slots;

  /** Where each term's variable stands in a row of the Schur matrix. */
  private final int[] places;

  BlockSchur(Terms terms) {
    this.terms = terms;
    int width = terms.width();
    int lifted = terms.factors.length == 0 ? 0 : width;
    liftedInverse = Dense.zeros(lifted, lifted);
    liftedDual = Dense.zeros(lifted, lifted);
    left = new double[width + 1][];
    right = new double[width + 1][];
    product = Dense.zeros(isCrowded(0) ? width : 0, width);
    u = new double[width];
    v = new double[width];
    slots = new int[width];
    places = new int[terms.values.length];
  }

  /** Adds the block's part. */
  void addTo(double[][] inverse, double[][] dual, SchurMatrix schur) {
    for (int t = 0; t < places.length; t++) {
      places[t] = schur.columns[terms.variables[t]];
    }
    boolean anyLong = terms.runs() > 0 && terms.starts[1] > LONG_RUN;
    double[] spare = new double[anyLong ? schur.rows.length : 0];
    double[][] p = lift(inverse, liftedInverse);
    double[][] q = lift(dual, liftedDual);
    for (int run = 0; run < terms.runs(); run++) {
      int from = terms.starts[run];
      int to = terms.starts[run + 1];
      int variable = terms.variables[from];
      double[] target = to - from > LONG_RUN ? spare : schur.rows[variable];
      int count = formRows(from, to, p, q);
      if (count > 2 && isCrowded(from)) {
        addFromProduct(count, run, target);
      } else {
        for (int k = 0; k < count; k += 2) {
          addFromRows(k, from, target);
        }
      }
      for (int later = run; to - from > LONG_RUN && later < terms.runs(); later++) {
        int first = terms.starts[later];
        schur.add(variable, terms.variables[first], spare[places[first]]);
        spare[places[first]] = 0;
      }
    }
  }

  /** Adds to each variable's magnitude the size of the products that its diagonal entry sums. */
  void addMagnitudes(double[][] inverse, double[][] dual, double[] magnitudes) {
    double[] p = diagonalMagnitudes(inverse);
    double[] q = diagonalMagnitudes(dual);
    for (int t = 0; t < terms.values.length; t++) {
      int a = terms.rows[t];
      int b = terms.columns[t];
      magnitudes[terms.variables[t]] +=
          terms.values[t] * terms.values[t] * (p[a] * q[b] + p[b] * q[a]) * (a == b ? 2 : 1);
    }
  }

  /** The diagonal of Vᵀ diag(W) V. */
  private double[] diagonalMagnitudes(double[][] w) {
    double[] diagonal = new double[terms.width()];
    for (int i = 0; i < terms.size; i++) {
      diagonal[i] = w[i][i];
      for (int f = 0; f < terms.factors.length; f++) {
        diagonal[terms.size + f] += terms.factors[f][i] * terms.factors[f][i] * w[i][i];
      }
    }
    return diagonal;
  }

  private boolean isCrowded(int from) {
    return (long) PRODUCT_ADVANTAGE * (terms.values.length - from)
        > (long) terms.width() * terms.width();
  }

  /** VᵀWV. */
  private double[][] lift(double[][] w, double[][] result) {
    int size = terms.size;
    int width = terms.width();
    if (width == size) {
      return w;
    }
    double[][] border = Arrays.copyOfRange(result, size, width);
    Dense.multiply(terms.factors, w, border);
    for (int i = 0; i < size; i++) {
      System.arraycopy(w[i], 0, result[i], 0, size);
      for (int f = size; f < width; f++) {
        result[i][f] = result[f][i];
      }
    }
    Dense.addProduct(terms.factors, result, border, size, width);
    return result;
  }

  /** Lists the non-zero rows of CQ in {@code right} and the same rows of P in {@code left}. */
  private int formRows(int from, int to, double[][] p, double[][] q) {
    int count = 0;
    for (int k = 2 * from; k < 2 * to; k++) {
      int t = k / 2;
      int row = k % 2 == 0 ? terms.rows[t] : terms.columns[t];
      double[] source = q[terms.rows[t] + terms.columns[t] - row];
      if (slots[row] < count && left[slots[row]] == p[row]) {
        Dense.add(terms.values[t], source, right[slots[row]]);
      } else {
        slots[row] = count;
        left[count] = p[row];
        Dense.mix(terms.values[t], source, 0, source, rightRow(count++), 0);
      }
    }
    if (count % 2 == 1) {
      left[count] = left[0];
      Arrays.fill(rightRow(count), 0);
    }
    return count;
  }

  private double[] rightRow(int slot) {
    if (right[slot] == null) {
      right[slot] = new double[terms.width()];
    }
    return right[slot];
  }

  private void addFromRows(int slot, int from, double[] target) {
    double[] p0 = left[slot];
    double[] p1 = left[slot + 1];
    double[] q0 = right[slot];
    double[] q1 = right[slot + 1];
    int[] rows = terms.rows;
    int[] columns = terms.columns;
    int[] targets = places;
    double[] values = terms.values;
    for (int t = from; t < values.length; t++) {
      int a = rows[t];
      int b = columns[t];
      target[targets[t]] +=
          values[t] * ((p0[a] * q0[b] + p0[b] * q0[a]) + (p1[a] * q1[b] + p1[b] * q1[a]));
    }
  }

  private void addFromProduct(int count, int firstRun, double[] target) {
    int width = product.length;
    Dense.clear(product);
    for (int i = 0; i < width; i += 2) {
      int next = Math.min(i + 1, width - 1);
      for (int k = 0; k < count; k++) {
        u[k] = left[k][i];
        v[k] = left[k][next];
      }
      Dense.addRows(u, v, right, 0, count, product[i], product[next], 0, width);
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
