package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Least squares read from the triangular factor of the steps [1, φ, y⁺]. The column of ones comes
 * first, so the factor's first row holds the means, and the rest is the factor of the centred data.
 */
public final class Regression {
  private final StepLayout layout;
  private final Matrix whole;
  private final boolean offset;
  private final long samples;

  /** The factor of [φ, y⁺], centred if there is an offset. */
  private final Matrix factor;

  public Regression(StepLayout layout, Matrix whole, long samples, boolean offset) {
    this.layout = layout;
    this.whole = whole;
    this.samples = samples;
    this.offset = offset;
    int size = layout.width() - 1;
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
  public Regression centred() {
    return offset ? this : new Regression(layout, whole, samples, true);
  }

  /** This data and more. */
  public Regression plus(List<Snapshot.Part> more) {
    List<Snapshot.Part> all = new ArrayList<>(more);
    if (samples > 0 || more.isEmpty()) {
      all.add(0, new Snapshot.Part(samples, whole));
    }
    Snapshot.Part sum = LogFactors.merged(all);
    return new Regression(layout, sum.factor(), sum.samples(), offset);
  }

  public StepLayout layout() {
    return layout;
  }

  public Matrix whole() {
    return whole;
  }

  public long samples() {
    return samples;
  }

  public boolean hasOffset() {
    return offset;
  }

  /** ν. */
  public long degrees() {
    return samples - layout.regressors() - (offset ? 1 : 0);
  }

  /** The mean of a column of [φ, y⁺]. */
  public double mean(int column) {
    return whole.get(0, 1 + column) / whole.get(0, 0);
  }

  /** What is subtracted from a column before fitting. */
  public double centre(int column) {
    return offset ? mean(column) : 0;
  }

  /** The length of a column as it was logged. */
  public double rawLength(int column) {
    return columnLength(whole, 1 + column, 0);
  }

  /** The length of a column about its mean. */
  public double spread(int column) {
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
  public double residualLength(int output) {
    return columnLength(factor, layout.regressors() + output, layout.regressors());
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
  public Matrix coefficients() {
    int p = layout.regressors();
    double[][] rows = new double[layout.outputs()][];
    Arrays.setAll(rows, i -> weights(p + i, p));
    return Matrix.build(
        rows.length, p + 1, (i, j) -> j > 0 ? rows[i][j - 1] : constant(p + i, rows[i]));
  }

  /** Σφφᵀ, about the centre; a little less where doubles could not hold it. */
  public Matrix gram() {
    return CappedInformation.capped(regressorFactor(), gram(0, layout.regressors()));
  }

  /** The upper triangular R with RᵀR = Σφφᵀ, about the centre. */
  Matrix regressorFactor() {
    return factor.block(0, 0, layout.regressors(), layout.regressors());
  }

  /** The sum of the residuals' squares, r×r. */
  public Matrix residualSquares() {
    return gram(layout.regressors(), layout.outputs());
  }

  /** The variance of the prediction at φ, in units of the noise's. */
  public double leverage(double[] regressor) {
    return leverage(1, regressor);
  }

  /** The sum of the leverages of other data's steps. Its factor's rows have the same sum. */
  public double totalLeverage(Regression other) {
    double sum = 0;
    for (int i = 0; i <= layout.regressors(); i++) {
      sum +=
          leverage(
              other.whole.get(i, 0), other.whole.block(i, 1, 1, layout.regressors()).flatten());
    }
    return sum;
  }

  /** For each state, the length of the errors that some rows of [constant, θ] make on this data. */
  public double[] errorLengths(Matrix coefficients) {
    int r = layout.outputs();
    Matrix squares = errorSquares(coefficients);
    double[] lengths = new double[r];
    Arrays.setAll(lengths, i -> Math.sqrt(squares.get(i, i)));
    return lengths;
  }

  /** The sum of those errors' squares, r×r. */
  Matrix errorSquares(Matrix coefficients) {
    Matrix errors =
        coefficients.beside(Matrix.identity(layout.outputs()).times(-1)).times(whole.transpose());
    return errors.times(errors.transpose());
  }

  /** Whether this is the earlier data twice over. */
  public boolean repeats(Regression earlier) {
    boolean same = samples == 2 * earlier.samples;
    for (int j = 0; same && j < layout.width() - 1; j++) {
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
