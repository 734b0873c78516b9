package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.internal.Linear;
import java.util.ArrayList;
import java.util.List;

/**
 * A test of whether the residuals are uncorrelated in time, as every guarantee assumes. White noise
 * fails it in at most about 2% of logs: it has two parts, each at the level of 1%.
 *
 * <p>The portmanteau statistic is Σₕ ‖Cₕ‖²/Nₕ, where Cₕ sums eₖeₖ₋ₕᵀ over the Nₕ pairs of whitened
 * residuals that lie h ≤ 10 steps apart in one run. It is held against χ² with r² degrees of
 * freedom a lag. The other part looks at each state's autocorrelation at lag 1 alone: sensor noise
 * and hidden states show there, and the long sum would dilute them.
 *
 * @param statistic the portmanteau statistic
 * @param degreesOfFreedom those of χ²; 0 if there were too few steps, or no noise, to test
 * @param pValue twice the smaller of the two parts' p-values, and at most 1
 * @param correlations each state's autocorrelation (a column) at lags 1, 2, … (the rows)
 * @param bounds for each lag, the magnitude that white noise stays under 99% of the time
 */
public record Whiteness(
    double statistic,
    int degreesOfFreedom,
    double pValue,
    Matrix correlations,
    List<Double> bounds) {
  private static final double LEVEL = 0.02;
  private static final double NORMAL_QUANTILE = 2.5758293035489;
  private static final int FEWEST_PAIRS = 10;

  /** Copies the list. */
  public Whiteness {
    bounds = List.copyOf(bounds);
  }

  /** Whether there was enough to test. */
  public boolean tested() {
    return degreesOfFreedom > 0;
  }

  /** Whether the test found no correlation. */
  public boolean passed() {
    return pValue >= LEVEL;
  }

  static Whiteness of(List<Snapshot.Lag> sums, Matrix noiseCovariance) {
    int r = noiseCovariance.rows();
    Matrix covariance = sums.get(0).products().times(1.0 / Math.max(1, sums.get(0).pairs()));
    int lags = 0;
    while (lags + 1 < sums.size() && sums.get(lags + 1).pairs() >= FEWEST_PAIRS) {
      lags++;
    }
    // What is left of a noise-free log is rounding, which says nothing about the plant.
    if (lags == 0 || Linear.cholesky(covariance.minus(noiseCovariance.times(1e-12))).isEmpty()) {
      return new Whiteness(0, 0, 1, Matrix.zeros(0, r), List.of());
    }
    Matrix whitener = Linear.whitener(covariance);
    double statistic = 0;
    List<Double> bounds = new ArrayList<>();
    for (Snapshot.Lag lag : sums.subList(1, lags + 1)) {
      for (double entry : whitener.times(lag.products()).times(whitener.transpose()).flatten()) {
        statistic += entry * entry / lag.pairs();
      }
      bounds.add(NORMAL_QUANTILE / Math.sqrt((double) lag.pairs()));
    }
    Matrix correlations =
        Matrix.build(
            lags,
            r,
            (h, i) -> {
              Snapshot.Lag lag = sums.get(h + 1);
              double ratio = lag.products().get(i, i) / lag.pairs() / covariance.get(i, i);
              return Math.max(-1, Math.min(1, ratio));
            });
    int freedom = lags * r * r;
    double portmanteau = LargestRoot.chiSquaredTail(freedom, statistic);
    double first = correlations.block(0, 0, 1, r).maxAbs();
    double firstLag = r * LargestRoot.chiSquaredTail(1, first * first * sums.get(1).pairs());
    double pValue = Math.min(1, 2 * Math.min(portmanteau, firstLag));
    return new Whiteness(statistic, freedom, pValue, correlations, bounds);
  }
}
