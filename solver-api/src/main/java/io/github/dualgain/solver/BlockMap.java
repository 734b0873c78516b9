package io.github.dualgain.solver;

import io.github.dualgain.solver.internal.RowSizes;

/**
 * A block as a linear map and its adjoint, applied without multiplying its factors out. A vector
 * here has a place for F₀ first, and then one for each variable.
 */
final class BlockMap {
  private BlockMap() {}

  /** The length of the array that holds one of the block's matrices. */
  static int length(Block block) {
    return block.isDiagonal() ? block.size() : block.size() * block.size();
  }

  /** The place of an element in that array. */
  static int place(Block block, int row, int column) {
    return RowSizes.place(block, row, column);
  }

  /** The matrix Σ aᵢFᵢ. */
  static double[] combine(Block block, double[] coefficients) {
    return combine(block, coefficients, false);
  }

  /** What each element of Σ aᵢFᵢ would come to if none of its terms cancelled. */
  static double[] combineMagnitudes(Block block, double[] coefficients) {
    return combine(block, coefficients, true);
  }

  private static double[] combine(Block block, double[] coefficients, boolean magnitudes) {
    int n = block.size();
    Entries entries = block.factoredEntries();
    double[][] factors = magnitudes ? magnitudes(block.factors()) : block.factors();
    double[][] partners = new double[factors.length][n];
    double[] half = new double[length(block)];
    for (int k = 0; k < entries.count(); k++) {
      int row = entries.row(k);
      int column = entries.column(k);
      double term = coefficients[entries.variable(k) + 1] * entries.value(k);
      double value = (magnitudes ? Math.abs(term) : term) * (row == column ? 0.5 : 1);
      if (column < n) {
        half[place(block, row, column)] += value;
      } else if (row < n) {
        partners[column - n][row] += value;
      } else {
        Dense.addMultiple(value, factors[row - n], 0, partners[column - n], 0, n);
      }
    }
    for (int f = 0; f < factors.length; f++) {
      for (int i = 0; i < n; i++) {
        Dense.addMultiple(factors[f][i], partners[f], 0, half, i * n, n);
      }
    }
    return Dense.plusTranspose(block, half, 1);
  }

  /** Adds tr(FᵢY) to each place, for a symmetric Y. */
  static void addTraces(Block block, double[] y, double[] traces) {
    int n = block.size();
    Entries entries = block.factoredEntries();
    double[][] factors = block.factors();
    double[][] images = new double[factors.length][n];
    for (int f = 0; f < factors.length; f++) {
      for (int i = 0; i < n; i++) {
        Dense.addMultiple(factors[f][i], y, i * n, images[f], 0, n);
      }
    }
    for (int k = 0; k < entries.count(); k++) {
      int row = entries.row(k);
      int column = entries.column(k);
      double element;
      if (column < n) {
        element = y[place(block, row, column)];
      } else {
        double[] image = images[column - n];
        element = row < n ? image[row] : Dense.dot(factors[row - n], image);
      }
      traces[entries.variable(k) + 1] += (row == column ? 1 : 2) * entries.value(k) * element;
    }
  }

  /** Adds Σ |Fᵢ(j, k)| √(Y(j, j) Y(k, k)), the most that tr(FᵢY) could be for Y ⪰ 0. */
  static void addTraceBounds(Block block, double[] y, double[] bounds) {
    int n = block.size();
    double[][] factors = block.factors();
    double[] roots = new double[n + factors.length];
    for (int i = 0; i < n; i++) {
      roots[i] = Math.sqrt(y[place(block, i, i)]);
      for (int f = 0; f < factors.length; f++) {
        roots[n + f] += Math.abs(factors[f][i]) * roots[i];
      }
    }
    Entries entries = block.factoredEntries();
    for (int k = 0; k < entries.count(); k++) {
      int row = entries.row(k);
      int column = entries.column(k);
      bounds[entries.variable(k) + 1] +=
          (row == column ? 1 : 2) * Math.abs(entries.value(k)) * roots[row] * roots[column];
    }
  }

  /** The vector with this value for F₀, followed by x. */
  static double[] withConstant(double constant, double[] x) {
    double[] coefficients = new double[x.length + 1];
    coefficients[0] = constant;
    System.arraycopy(x, 0, coefficients, 1, x.length);
    return coefficients;
  }

  private static double[][] magnitudes(double[][] vectors) {
    double[][] result = new double[vectors.length][];
    for (int f = 0; f < vectors.length; f++) {
      result[f] = vectors[f].clone();
      for (int i = 0; i < result[f].length; i++) {
        result[f][i] = Math.abs(result[f][i]);
      }
    }
    return result;
  }
}
