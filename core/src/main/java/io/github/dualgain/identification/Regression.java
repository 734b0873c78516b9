package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.Information;
import io.github.dualgain.identification.internal.TriangularFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Least squares read from the triangular factor of the steps [1, φ, y⁺]. The column of ones comes
 * first, so the factor's first row holds the means, and the rest is the factor of the centred data.
 */
final class Regression {
  private final Shape shape;
  private final Matrix whole;
  private final boolean offset;
  private final long samples;

  /** The factor of [φ, y⁺], centred if there is an offset. */
  private final Matrix factor;

  Regression(Shape shape, Matrix whole, long samples, boolean offset) {
    this.shape = shape;
    this.whole = whole;
    this.samples = samples;
    this.offset = offset;
    int size = shape.width() - 1;
    Matrix centred = whole.block(1, 1, size, size);
    if (offset) {
      factor = centred;
    } else {
      TriangularFactor uncentred = new TriangularFactor(centred);
      uncentred.add(whole.block(0, 1, 1, size).flatten());
      factor = uncentred.matrix();
    }
  }

  /** The same data, fitted with an offset. */
  Regression centred() {
    return offset ? this : new Regression(shape, whole, samples, true);
  }

  /** This data and more. */
  Regression plus(List<Snapshot.Part> more) {
    List<Snapshot.Part> all = new ArrayList<>(more);
    if (samples > 0 || more.isEmpty()) {
      all.add(0, new Snapshot.Part(samples, whole));
    }
    Snapshot.Part sum = Parts.merged(all);
    return new Regression(shape, sum.factor(), sum.samples(), offset);
  }

  Shape shape() {
    return shape;
  }

  Matrix whole() {
    return whole;
  }

  long samples() {
    return samples;
  }

  boolean hasOffset() {
    return offset;
  }

  /** ν. */
  long degrees() {
    return samples - shape.regressors() - (offset ? 1 : 0);
  }

  /** The mean of a column of [φ, y⁺]. */
  double mean(int column) {
    return whole.get(0, 1 + column) / whole.get(0, 0);
  }

  /** What is subtracted from a column before fitting. */
  double centre(int column) {
    return offset ? mean(column) : 0;
  }

  /** The length of a column as it was logged. */
  double rawLength(int column) {
    return columnLength(whole, 1 + column, 0);
  }

  /** The length of a column about its mean. */
  double spread(int column) {
    return columnLength(whole, 1 + column, 1);
  }

  /** The length of a column about its centre. */
  double length(int column) {
    return columnLength(factor, column, 0);
  }

  /** The length of the part of a column that those before it do not explain. */
  double unexplained(int column) {
    return factor.get(column, column);
  }

  /** The length of one state's residuals. */
  double residualLength(int output) {
    return columnLength(factor, shape.regressors() + output, shape.regressors());
  }

  /** The least-squares weights of the first few columns for a later one. */
  double[] weights(int column, int first) {
    double[] weights = new double[first];
    for (int i = first - 1; i >= 0; i--) {
      double sum = factor.get(i, column);
      for (int j = i + 1; j < first; j++) {
        sum -= factor.get(i, j) * weights[j];
      }
      weights[i] = sum / factor.get(i, i);
    }
    return weights;
  }

  /** The r rows of [constant, θ] that give y⁺ from [1, φ]. */
  Matrix coefficients() {
    int p = shape.regressors();
    double[][] rows = new double[shape.outputs()][];
    Arrays.setAll(rows, i -> weights(p + i, p));
    return Matrix.build(
        rows.length, p + 1, (i, j) -> j > 0 ? rows[i][j - 1] : constant(p + i, rows[i]));
  }

  /** Σφφᵀ, about the centre; a little less where doubles could not hold it. */
  Matrix gram() {
    return Information.capped(regressorFactor(), gram(0, shape.regressors()));
  }

  /** The upper triangular R with RᵀR = Σφφᵀ, about the centre. */
  Matrix regressorFactor() {
    return factor.block(0, 0, shape.regressors(), shape.regressors());
  }

  /** The sum of the residuals' squares, r×r. */
  Matrix residualSquares() {
    return gram(shape.regressors(), shape.outputs());
  }

  /** The variance of the prediction at φ, in units of the noise's. */
  double leverage(double[] regressor) {
    return leverage(1, regressor);
  }

  /** The sum of the leverages of other data's steps. Its factor's rows have the same sum. */
  double totalLeverage(Regression other) {
    double sum = 0;
    for (int i = 0; i <= shape.regressors(); i++) {
      sum +=
          leverage(other.whole.get(i, 0), other.whole.block(i, 1, 1, shape.regressors()).flatten());
    }
    return sum;
  }

  /** For each state, the length of the errors that some rows of [constant, θ] make on this data. */
  double[] errorLengths(Matrix coefficients) {
    int r = shape.outputs();
    Matrix squares = errorSquares(coefficients);
    double[] lengths = new double[r];
    Arrays.setAll(lengths, i -> Math.sqrt(squares.get(i, i)));
    return lengths;
  }

  /** The sum of those errors' squares, r×r. */
  Matrix errorSquares(Matrix coefficients) {
    Matrix errors =
        coefficients.beside(Matrix.identity(shape.outputs()).times(-1)).times(whole.transpose());
    return errors.times(errors.transpose());
  }

  /** Whether this is the earlier data twice over. */
  boolean repeats(Regression earlier) {
    boolean same = samples == 2 * earlier.samples;
    for (int j = 0; same && j < shape.width() - 1; j++) {
      for (int i = 0; i <= j + 1; i++) {
        double doubled = Math.sqrt(2) * earlier.whole.get(i, j + 1);
        same &= Math.abs(whole.get(i, j + 1) - doubled) <= 1e-7 * spread(j) + 1e-13 * rawLength(j);
      }
    }
    return same;
  }

  private double leverage(double one, double[] regressor) {
    double[] solved = new double[regressor.length];
    double sum = offset ? one * one / samples : 0;
    for (int j = 0; j < solved.length; j++) {
      double rest = regressor[j] - one * centre(j);
      for (int i = 0; i < j; i++) {
        rest -= factor.get(i, j) * solved[i];
      }
      solved[j] = rest / factor.get(j, j);
      sum += solved[j] * solved[j];
    }
    return sum;
  }

  private double constant(int column, double[] weights) {
    double constant = centre(column);
    for (int j = 0; offset && j < weights.length; j++) {
      constant -= weights[j] * mean(j);
    }
    return constant;
  }

  /** Exactly symmetric, as both triangles add the same products in the same order. */
  private Matrix gram(int from, int size) {
    Matrix block = factor.block(from, from, size, size);
    return Matrix.build(
        size,
        size,
        (i, j) -> {
          double sum = 0;
          for (int k = Math.min(i, j); k >= 0; k--) {
            sum += block.get(k, i) * block.get(k, j);
          }
          return sum;
        });
  }

  private static double columnLength(Matrix triangle, int column, int fromRow) {
    double sum = 0;
    for (int i = fromRow; i <= column; i++) {
      sum += triangle.get(i, column) * triangle.get(i, column);
    }
    return Math.sqrt(sum);
  }
}
