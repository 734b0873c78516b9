package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.Matrix;
import java.util.List;

/**
 * What a spectrum may spend.
 *
 * @param weight W, 2p×2p: a step costs vᵀ W v, with v = [y; u]
 * @param budget the most that a step may cost; may be infinite
 * @param variances the most that the probing may add to the variance of each signal of v; may be
 *     infinite
 */
public record PowerLimits(Matrix weight, double budget, List<Double> variances) {
  /** Copies the list. */
  public PowerLimits {
    variances = List.copyOf(variances);
  }

  /** The same with another budget. */
  public PowerLimits withBudget(double cost) {
    return new PowerLimits(weight, cost, variances);
  }

  /** The same with the budget and every variance multiplied. */
  public PowerLimits times(double factor) {
    return new PowerLimits(
        weight, budget * factor, variances.stream().map(value -> value * factor).toList());
  }

  /** The cost of a step under a spectrum. */
  public double cost(InformationForecast forecast, double[] spectrum) {
    return weight.times(forecast.covariance(spectrum)).trace();
  }

  /** The largest factor on a spectrum that is allowed. */
  public double mostPower(InformationForecast forecast, double[] spectrum) {
    Matrix covariance = forecast.covariance(spectrum);
    double most = budget / cost(forecast, spectrum);
    for (int s = 0; s < variances.size(); s++) {
      most = Math.min(most, variances.get(s) / covariance.get(s, s));
    }
    return most;
  }
}
