package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import java.util.Arrays;

/** One block's matrices Fᵢ = Σ value · (v_row v_columnᵀ + v_column v_rowᵀ), v a column of V. */
final class Coefficients {
  final int size;
  final double[][] factors;
  final double[][] constant;
  final int[] variables;
  final int[] starts;
  final int[] rows;
  final int[] columns;
  final double[] values;
  private final double[][] half;
  private final double[][] lifted;

  Coefficients(Block block) {
    size = block.size();
    factors = new double[block.factorCount()][];
    Arrays.setAll(factors, block::factor);
    Entries entries = block.factoredEntries();
    constant = new double[size][size];
    int first = 0;
    for (; first < entries.count() && entries.variable(first) == Block.CONSTANT; first++) {
      constant[entries.row(first)][entries.column(first)] = entries.value(first);
      constant[entries.column(first)][entries.row(first)] = entries.value(first);
    }
    int count = entries.count() - first;
    long[] runs = new long[count];
    int used = 0;
    for (int k = first, begin = first; k < entries.count(); k++) {
      if (k + 1 == entries.count() || entries.variable(k + 1) != entries.variable(k)) {
        runs[used++] = ((long) (begin - k - 1) << 32) | begin;
        begin = k + 1;
      }
    }
    Arrays.sort(runs, 0, used);
    variables = new int[used];
    starts = new int[used + 1];
    rows = new int[count];
    columns = new int[count];
    values = new double[count];
    for (int v = 0; v < used; v++) {
      int k = (int) runs[v];
      variables[v] = entries.variable(k);
      starts[v + 1] = starts[v] - (int) (runs[v] >> 32);
      for (int t = starts[v]; t < starts[v + 1]; t++, k++) {
        rows[t] = entries.row(k);
        columns[t] = entries.column(k);
        values[t] = entries.value(k) / (rows[t] == columns[t] ? 2 : 1);
      }
    }
    half = new double[factors.length][size];
    lifted = new double[width()][width()];
  }

  int width() {
    return size + factors.length;
  }

  void combine(double[] x, double[][] sum) {
    Dense.clear(sum);
    Dense.clear(half);
    for (int v = 0; v < variables.length; v++) {
      for (int t = starts[v]; t < starts[v + 1]; t++) {
        double weight = values[t] * x[variables[v]];
        double[] target = rows[t] < size ? sum[rows[t]] : half[rows[t] - size];
        if (columns[t] < size) {
          target[columns[t]] += weight;
        } else {
          Dense.add(weight, factors[columns[t] - size], target);
        }
      }
    }
    for (int f = 0; f < factors.length; f++) {
      for (int i = 0; i < size; i++) {
        if (factors[f][i] != 0) {
          Dense.add(factors[f][i], half[f], sum[i]);
        }
      }
    }
    Dense.symmetrize(1, sum);
  }

  void addTraces(double[][] w, double[] traces) {
    lift(w, lifted);
    for (int v = 0; v < variables.length; v++) {
      double sum = 0;
      for (int t = starts[v]; t < starts[v + 1]; t++) {
        sum += values[t] * lifted[rows[t]][columns[t]];
      }
      traces[variables[v]] += 2 * sum;
    }
  }

  void lift(double[][] w, double[][] result) {
    Dense.copy(w, result);
    for (int f = 0; f < factors.length; f++) {
      double[] row = result[size + f];
      Arrays.fill(row, 0);
      Dense.addRows(1, factors[f], w, size, row, 0, size);
      for (int g = 0; g <= f; g++) {
        row[size + g] = Dense.dot(factors[g], row);
      }
      for (int i = 0; i < size + f; i++) {
        result[i][size + f] = row[i];
      }
    }
  }
}
