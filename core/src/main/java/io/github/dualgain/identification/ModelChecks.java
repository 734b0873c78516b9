package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.internal.Linear;
import java.util.Optional;

/** Tests of what a guarantee assumes, each of which may give a warning. */
final class ModelChecks {
  /** How often a test here may warn of a sound model. */
  private static final double FALSE_ALARMS = 1e-4;

  private ModelChecks() {}

  static Optional<String> correlation(Whiteness whiteness, long samples) {
    return whiteness.passed()
        ? Optional.empty()
        : Optional.of(
            "The residuals are correlated in time (whiteness test on "
                + count(samples, "step")
                + ", p "
                + (whiteness.pValue() < 1e-9 ? "< 1e-9" : "= " + brief(whiteness.pValue(), 2))
                + "), but the guarantee assumes white noise. Try a higher data.lags or data.decimate.");
  }

  /** Whether a model without a constant term would have a significant one: Hotelling's test. */
  static boolean needsOffset(Regression data) {
    Regression centred = data.centred();
    int r = data.shape().outputs();
    if (data.hasOffset() || centred.degrees() < r + 10) {
      return false;
    }
    Matrix squares = centred.residualSquares();
    // The floor keeps rounding from counting as evidence in a log without noise.
    Matrix floored =
        Matrix.build(
            r,
            r,
            (i, j) -> squares.get(i, j) + (i == j ? 1e-14 * Math.pow(data.rawLength(i), 2) : 0));
    if (Linear.cholesky(floored).isEmpty()) {
      return false;
    }
    Matrix constant = Linear.whitener(floored).times(centred.coefficients().block(0, 0, r, 1));
    double ratio =
        constant.transpose().times(constant).get(0, 0)
            / centred.leverage(new double[data.shape().regressors()]);
    // Bartlett's approximation for Wilks' lambda.
    double statistic = (centred.degrees() - r / 2.0) * Math.log1p(ratio);
    return Double.isFinite(statistic) && LargestRoot.chiSquaredTail(r, statistic) < FALSE_ALARMS;
  }

  static Optional<String> offset(Regression data) {
    return needsOffset(data)
        ? Optional.of(
            "The log fits much better with a constant term, so the plant does not seem to rest at zero. Set data.offset to true.")
        : Optional.empty();
  }

  /** Compares the given noise with the residuals, in the direction where it is most exceeded. */
  static Optional<String> noiseLevel(Regression data, Matrix given) {
    double degrees = (double) data.degrees();
    if (degrees < 1) {
      return Optional.empty();
    }
    Matrix measured = data.residualSquares().times(1 / degrees);
    Matrix whitened = Linear.sandwich(Linear.whitener(given), measured);
    double ratio =
        Double.isFinite(whitened.maxAbs()) ? Math.sqrt(Linear.norm(whitened)) : Double.MAX_VALUE;
    // A Gaussian matrix's largest singular value passes √ν + √r + t with probability < exp(−t²/2).
    double chance =
        (Math.sqrt(given.rows()) + Math.sqrt(-2 * Math.log(FALSE_ALARMS))) / Math.sqrt(degrees);
    int worst = 0;
    for (int i = 1; i < given.rows(); i++) {
      if (measured.get(i, i) / given.get(i, i)
          > measured.get(worst, worst) / given.get(worst, worst)) {
        worst = i;
      }
    }
    String example =
        " ("
            + data.shape().describe(worst)
            + " has a standard deviation of "
            + brief(Math.sqrt(measured.get(worst, worst)), 3)
            + ", against "
            + brief(Math.sqrt(given.get(worst, worst)), 3)
            + ")";
    if (ratio > 1 + Math.max(0.05, chance)) {
      return Optional.of(
          "The residuals are up to "
              + brief(ratio, 3)
              + " times as large as the given noise"
              + example
              + ", so the guarantee is too optimistic. Raise `noise`, or omit it to have it estimated.");
    } else if (ratio < Math.min(0.5, 1 - chance)) {
      return Optional.of(
          "The residuals are much smaller than the given noise"
              + example
              + ", so the design is more cautious than it needs to be. Lower `noise`, or omit it to have it estimated.");
    }
    return Optional.empty();
  }
}
