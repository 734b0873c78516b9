package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** Adds one block's tr(Fᵢ Z⁻¹ Fⱼ Y) to the Schur matrix. */
final class BlockSchur {
  private final Coefficients data;
  private final double[][] p;
  private final double[][] q;
  private final double[][] product;
  private final double[][] full;
  private final double[] terms;

  BlockSchur(Coefficients data) {
    this.data = data;
    int width = data.width();
    p = new double[width][width];
    q = new double[width][width];
    product = new double[width][width];
    full = new double[width][width];
    terms = new double[data.values.length];
  }

  void addTo(double[][] inverse, double[][] dual, double[][] schur) {
    data.lift(inverse, p);
    data.lift(dual, q);
    int[] starts = data.starts;
    for (int v = 0; v < data.variables.length; v++) {
      double pairs = (double) (starts[v + 1] - starts[v]) * (terms.length - starts[v]);
      if (pairs * 12 < Math.pow(p.length, 3)) {
        sparse(starts[v], starts[v + 1]);
      } else {
        dense(starts[v], starts[v + 1]);
      }
      for (int w = v; w < data.variables.length; w++) {
        double sum = 0;
        for (int t = starts[w]; t < starts[w + 1]; t++) {
          sum += data.values[t] * terms[t];
        }
        int i = data.variables[v];
        int j = data.variables[w];
        schur[Math.min(i, j)][Math.max(i, j)] += sum;
      }
    }
  }

  private void sparse(int from, int to) {
    Arrays.fill(terms, from, terms.length, 0);
    for (int s = from; s < to; s++) {
      double[] pa = p[data.rows[s]];
      double[] pb = p[data.columns[s]];
      double[] qa = q[data.rows[s]];
      double[] qb = q[data.columns[s]];
      double value = data.values[s];
      for (int t = from; t < terms.length; t++) {
        int c = data.rows[t];
        int d = data.columns[t];
        terms[t] += value * (pa[c] * qb[d] + pa[d] * qb[c] + pb[c] * qa[d] + pb[d] * qa[c]);
      }
    }
  }

  private void dense(int from, int to) {
    Dense.clear(product);
    for (int s = from; s < to; s++) {
      Dense.add(data.values[s], q[data.columns[s]], product[data.rows[s]]);
      Dense.add(data.values[s], q[data.rows[s]], product[data.columns[s]]);
    }
    Dense.multiply(1, p, product, full);
    for (int t = from; t < terms.length; t++) {
      terms[t] = full[data.rows[t]][data.columns[t]] + full[data.columns[t]][data.rows[t]];
    }
  }
}
