package io.github.dualgain.solver.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import java.util.Arrays;

/**
 * A block as a linear map and its adjoint, applied without multiplying its factors out. A vector
 * here has a place for F₀ first, and then one for each variable.
 */
public final class BlockMap {
  private BlockMap() {}

  /** The length of the array that holds one of the block's matrices. */
  public static int length(Block block) {
    return block.isDiagonal() ? block.size() : block.size() * block.size();
  }

  /** The place of an element in that array. */
  public static int place(Block block, int row, int column) {
    return block.isDiagonal() ? row : row * block.size() + column;
  }

  /** The matrix Σ aᵢFᵢ. */
  public static double[] combine(Block block, double[] coefficients) {
    return combine(block, coefficients, false);
  }

  /** What each element of Σ aᵢFᵢ would come to if none of its terms cancelled. */
  public static double[] combineMagnitudes(Block block, double[] coefficients) {
    return combine(block, coefficients, true);
  }

  private static double[] combine(Block block, double[] coefficients, boolean magnitudes) {
    int n = block.size();
    Entries entries = block.factoredEntries();
    double[][] factors = magnitudes ? magnitudes(factors(block)) : factors(block);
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
  public static void addTraces(Block block, double[] y, double[] traces) {
    int n = block.size();
    Entries entries = block.factoredEntries();
    double[][] factors = factors(block);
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
  public static void addTraceBounds(Block block, double[] y, double[] bounds) {
    int n = block.size();
    double[][] factors = factors(block);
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
  public static double[] withConstant(double constant, double[] x) {
    double[] coefficients = new double[x.length + 1];
    coefficients[0] = constant;
    System.arraycopy(x, 0, coefficients, 1, x.length);
    return coefficients;
  }

  private static double[][] factors(Block block) {
    double[][] factors = new double[block.factorCount()][];
    for (int f = 0; f < factors.length; f++) {
      factors[f] = block.factor(f);
    }
    return factors;
  }

  private static double[][] magnitudes(double[][] vectors) {
    for (double[] vector : vectors) {
      Arrays.setAll(vector, i -> Math.abs(vector[i]));
    }
    return vectors;
  }
}
