package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;

/** The linear map x ↦ Σ xᵢFᵢ of one block, and its adjoint. */
public final class BlockOperator {
  private final Terms terms;
  private final double[][] factorColumns;
  private final double[][] perFactor;
  private final RowUpdate update;

  public BlockOperator(Terms terms) {
    this.terms = terms;
    update = new RowUpdate(terms.width());
    factorColumns = Dense.zeros(terms.size, terms.factors.length);
    perFactor = Dense.zeros(terms.factors.length, terms.size);
    for (int f = 0; f < terms.factors.length; f++) {
      for (int i = 0; i < terms.size; i++) {
        factorColumns[i][f] = terms.factors[f][i];
      }
    }
  }

  /** Writes Σ xᵢFᵢ. */
  public void combine(double[] x, double[][] sum) {
    int size = terms.size;
    Dense.clear(sum);
    Dense.clear(perFactor);
    for (int t = 0; t < terms.values.length; t++) {
      double weight = terms.values[t] * x[terms.variables[t]];
      int row = terms.rows[t];
      int factor = terms.columns[t] - size;
      if (factor < 0) {
        sum[row][terms.columns[t]] += weight;
      } else if (row < size) {
        perFactor[factor][row] += weight;
      } else {
        Dense.add(weight, terms.factors[row - size], perFactor[factor]);
      }
    }
    Dense.addProduct(factorColumns, perFactor, sum, 0, size, update);
    Dense.symmetrize(1, sum);
  }

  /** Adds tr(FᵢW) to each trace, for a symmetric W. */
  public void addTraces(double[][] w, double[] traces) {
    int size = terms.size;
    Dense.multiply(terms.factors, w, perFactor, update);
    for (int t = 0; t < terms.values.length; t++) {
      int row = terms.rows[t];
      int factor = terms.columns[t] - size;
      double entry;
      if (factor < 0) {
        entry = w[row][terms.columns[t]];
      } else if (row < size) {
        entry = perFactor[factor][row];
      } else {
        entry = Dense.dot(terms.factors[row - size], perFactor[factor]);
      }
      traces[terms.variables[t]] += 2 * terms.values[t] * entry;
    }
  }
}
