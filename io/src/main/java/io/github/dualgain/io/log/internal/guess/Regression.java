package io.github.dualgain.io.log.internal.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Least squares among a set of series, from their correlations. A constant term is always fitted.
 */
final class Regression {
  /** A series with less than this share of its variance left is taken as explained. */
  private static final double EXACT = 1e-10;

  private final double[][] correlations;
  private final int rows;

  /** Takes series of equal length with no NaN, and changes them. */
  Regression(List<double[]> series) {
    rows = series.get(0).length;
    correlations = new double[series.size()][series.size()];
    for (int i = 0; i < series.size(); i++) {
      standardise(series.get(i));
      for (int j = 0; j <= i; j++) {
        correlations[i][j] = dot(series.get(i), series.get(j));
        correlations[j][i] = correlations[i][j];
      }
    }
  }

  /** For each series, the logarithm of the share of its variance that the chosen ones leave. */
  double[] unexplained(IntPredicate chosen) {
    int size = correlations.length;
    List<double[]> factors = new ArrayList<>();
    double[] left = new double[size];
    Arrays.setAll(left, i -> correlations[i][i]);
    for (int pivot = 0; pivot < size; pivot++) {
      if (chosen.test(pivot) && left[pivot] > EXACT) {
        double[] factor = correlations[pivot].clone();
        for (double[] earlier : factors) {
          for (int i = 0; i < size; i++) {
            factor[i] -= earlier[pivot] * earlier[i];
          }
        }
        double root = Math.sqrt(left[pivot]);
        for (int i = 0; i < size; i++) {
          factor[i] /= root;
          left[i] -= factor[i] * factor[i];
        }
        factors.add(factor);
      }
    }
    Arrays.setAll(left, i -> Math.log(Math.max(EXACT, left[i])));
    return left;
  }

  /**
   * By how much some regressors shrink the logarithm of a residual variance, beyond chance; 0
   * unless that is far beyond it.
   *
   * @param added the number of those regressors
   */
  double gain(double without, double with, int added) {
    double free = Math.max(1, rows - correlations.length);
    double gain = without - with - added / free;
    return gain * free > 5 * Math.sqrt(2.0 * added) + 6 ? gain : 0;
  }

  private static void standardise(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    double mean = values[0] + sum / values.length;
    for (int k = 0; k < values.length; k++) {
      values[k] -= mean;
    }
    double norm = Math.sqrt(dot(values, values));
    for (int k = 0; k < values.length; k++) {
      values[k] = norm > 0 && Double.isFinite(norm) ? values[k] / norm : 0;
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
