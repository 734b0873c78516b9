package io.github.dualgain.loops.internal.math;

/**
 * Least squares from inner products: Cholesky's factor R of some columns, in a given order. A
 * column that the earlier ones explain up to rounding is dropped, and its row of R is 0.
 */
public final class NormalEquations {
  /** The share of a column's square below which the rest is rounding. */
  public static final double DEPENDENT = 1e-13;

  private final double[][] factor;

  /**
   * @param products the upper triangle of the columns' inner products
   * @param squares each column's squared length before anything was projected out of it
   * @param order the columns to take
   */
  public NormalEquations(double[][] products, double[] squares, int[] order) {
    int size = order.length;
    factor = new double[size][size];
    double[] ordered = new double[size];
    for (int i = 0; i < size; i++) {
      ordered[i] = squares[order[i]];
      for (int j = i; j < size; j++) {
        factor[i][j] = products[Math.min(order[i], order[j])][Math.max(order[i], order[j])];
      }
    }
    eliminate(factor, ordered, size, size);
  }

  /** Takes all columns as they stand. */
  public static NormalEquations of(double[][] products) {
    double[] squares = new double[products.length];
    int[] order = new int[products.length];
    for (int i = 0; i < order.length; i++) {
      squares[i] = products[i][i];
      order[i] = i;
    }
    return new NormalEquations(products, squares, order);
  }

  /** Turns the first rows of an upper triangle into R's, and the rest into what they leave. */
  public static void eliminate(double[][] upper, double[] squares, int pivots, int size) {
    for (int k = 0; k < pivots; k++) {
      double[] row = upper[k];
      double scale = row[k] > DEPENDENT * squares[k] && row[k] > 1e-250 ? 1 / Math.sqrt(row[k]) : 0;
      for (int j = k; j < size; j++) {
        row[j] *= scale;
      }
      for (int i = k + 1; i < size; i++) {
        double[] below = upper[i];
        double share = row[i];
        for (int j = i; j < size; j++) {
          below[j] -= share * row[j];
        }
      }
    }
  }

  /** Sets the first weights so that the weighted sum of all columns is orthogonal to the first. */
  public static void substitute(double[][] rows, double[] weights, int pivots) {
    for (int i = pivots - 1; i >= 0; i--) {
      double sum = 0;
      for (int j = i + 1; j < weights.length; j++) {
        sum += rows[i][j] * weights[j];
      }
      weights[i] = rows[i][i] > 0 ? -sum / rows[i][i] : 0;
    }
  }

  public int size() {
    return factor.length;
  }

  /** An entry of R. Columns are counted by their place in the order, here and below. */
  public double get(int row, int column) {
    return factor[row][column];
  }

  /** The weights that give a column's residual on those before it. Its own is 1. */
  public double[] residualWeights(int column) {
    double[] weights = new double[size()];
    weights[column] = 1;
    substitute(factor, weights, column);
    return weights;
  }

  /** The squared residual of the last column on this many of the first. */
  public double unexplained(int columns) {
    double sum = 0;
    for (int i = columns; i < size(); i++) {
      sum += factor[i][size() - 1] * factor[i][size() - 1];
    }
    return sum;
  }

  /** How many columns in a range were not dropped. */
  public int rank(int from, int to) {
    int rank = 0;
    for (int i = from; i < to; i++) {
      rank += factor[i][i] > 0 ? 1 : 0;
    }
    return rank;
  }
}
