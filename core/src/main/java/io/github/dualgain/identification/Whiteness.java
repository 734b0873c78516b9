package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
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
}
