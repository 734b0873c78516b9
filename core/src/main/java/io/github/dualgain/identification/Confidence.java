package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How the constant c in D = Σφφᵀ / c is chosen, for r noise channels and p = n + m regressors. */
public enum Confidence {
  /**
   * The 1−δ quantile of the largest eigenvalue of an r×r white Wishart matrix with p degrees of
   * freedom, or of Roy's largest root where the noise is estimated.
   */
  EXACT,

  /**
   * The paper's: the 1−δ quantile of χ² with rp degrees of freedom. It ignores the error of an
   * estimated noise level, so where that makes it smaller than the exact constant, the exact one is
   * used.
   */
  CHI_SQUARED;

  private static final double SMALLEST_DELTA = 1e-100;
  private static final int MOST_KEPT = 4096;
  private static final Map<List<Double>, Double> KNOWN = new ConcurrentHashMap<>();

  /**
   * The constant c where the noise covariance is given.
   *
   * @param channels r, the logged states, from 1 to {@code regressors}
   * @param regressors n + m, the states with their lags and the inputs
   * @param delta the probability that the region misses, between 0 and 1
   */
  public double constant(int channels, int regressors, double delta) {
    return quantile(channels, regressors, Double.POSITIVE_INFINITY, delta);
  }

  /**
   * The constant c where the noise covariance is estimated.
   *
   * @param channels r, the logged states, from 1 to {@code regressors}
   * @param regressors n + m, the states with their lags and the inputs
   * @param residualDegrees the steps less the parameters of one row, at least {@code channels}
   * @param delta the probability that the region misses, between 0 and 1
   */
  public double constant(int channels, int regressors, long residualDegrees, double delta) {
    return quantile(channels, regressors, (double) residualDegrees, delta);
  }

  static void requireDelta(double delta) {
    if (!(delta > 0 && delta < 1)) {
      throw new BadInputException(
          "delta is "
              + delta
              + ", but it is the probability that the guarantee fails, so it must lie strictly between 0 and 1. A usual value is 0.05.");
    }
    if (delta < SMALLEST_DELTA) {
      throw new BadInputException("delta is " + delta + ". Use 1e-100 or more.");
    }
  }

  private double quantile(int channels, int regressors, double degrees, double delta) {
    requireDelta(delta);
    if (channels < 1
        || channels > Log.MOST_COLUMNS
        || regressors < channels
        || regressors > StepLayout.MOST_LAGGED_STATES + Log.MOST_COLUMNS
        || degrees < channels) {
      throw new BadInputException(
          "A confidence constant needs 1 to "
              + Log.MOST_COLUMNS
              + " channels, at least as many residualDegrees, and from as many to "
              + (StepLayout.MOST_LAGGED_STATES + Log.MOST_COLUMNS)
              + " regressors.");
    }
    if (this == EXACT) {
      return largestRoot(channels, regressors, degrees, delta);
    }
    double chiSquared = largestRoot(1, channels * regressors, Double.POSITIVE_INFINITY, delta);
    return Double.isInfinite(degrees)
        ? chiSquared
        : Math.max(chiSquared, largestRoot(channels, regressors, degrees, delta));
  }

  private static double largestRoot(int size, int freedom, double degrees, double delta) {
    List<Double> key = List.of((double) size, (double) freedom, degrees, delta);
    Double known = KNOWN.get(key);
    if (known != null) {
      return known;
    }
    double constant = new LargestRoot(size, freedom, degrees).exceededWith(delta);
    if (KNOWN.size() >= MOST_KEPT) {
      KNOWN.clear();
    }
    KNOWN.put(key, constant);
    return constant;
  }
}
