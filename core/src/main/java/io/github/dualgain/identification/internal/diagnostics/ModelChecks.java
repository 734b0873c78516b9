package io.github.dualgain.identification.internal.diagnostics;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Snapshot;
import io.github.dualgain.identification.Whiteness;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.UnlikeNoise;
import io.github.dualgain.internal.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tests of what a guarantee assumes, each of which may give a warning. */
public final class ModelChecks {
  /** How often a test here may warn of a sound model. */
  private static final double FALSE_ALARMS = 1e-4;

  private static final double NORMAL_QUANTILE = 2.5758293035489;
  private static final int FEWEST_PAIRS = 10;

  private ModelChecks() {}

  /** The test that {@link Whiteness} describes, on the products of residuals by lag. */
  public static Whiteness whiteness(List<Snapshot.Lag> sums, Matrix noiseCovariance) {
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

  public static Optional<String> correlation(Whiteness whiteness, long samples) {
    return whiteness.passed()
        ? Optional.empty()
        : Optional.of(
            "The residuals are correlated in time (whiteness test on "
                + count(samples, "step")
                + ", p "
                + (whiteness.pValue() < 1e-9 ? "< 1e-9" : "= " + brief(whiteness.pValue(), 2))
                + "), but the guarantee assumes white noise. Try a higher data.lags.");
  }

  /** Whether a model without a constant term would have a significant one: Hotelling's test. */
  public static boolean needsOffset(Regression data) {
    Regression centred = data.centred();
    int r = data.layout().outputs();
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
            / centred.leverage(new double[data.layout().regressors()]);
    // Bartlett's approximation for Wilks' lambda.
    double statistic = (centred.degrees() - r / 2.0) * Math.log1p(ratio);
    return Double.isFinite(statistic) && LargestRoot.chiSquaredTail(r, statistic) < FALSE_ALARMS;
  }

  /** Whether the residuals of all logs, or of one, are larger than the given noise. */
  public static Optional<String> understatedNoise(
      Regression data, List<Snapshot.Part> parts, Matrix given) {
    List<NoiseRatio> ratios = new ArrayList<>(NoiseRatio.of(data, given).stream().toList());
    if (parts.size() > 1) {
      UnlikeNoise.levels(data, parts)
          .forEach(level -> ratios.add(new NoiseRatio(level.covariance(), level.degrees(), given)));
    }
    return ratios.stream()
        .filter(ratio -> ratio.largest() > 1 + Math.max(0.05, ratio.chance()))
        .findFirst()
        .map(
            ratio ->
                "The residuals are up to "
                    + brief(ratio.largest(), 3)
                    + " times as large as the given noise"
                    + ratio.example(data.layout())
                    + ", so the guarantee is too optimistic. Raise `noise`, or omit it to have it estimated.");
  }

  /** Whether the residuals are much smaller than the given noise. */
  public static Optional<String> overstatedNoise(Regression data, Matrix given) {
    return NoiseRatio.of(data, given)
        .filter(ratio -> ratio.largest() < Math.min(0.5, 1 - ratio.chance()))
        .map(
            ratio ->
                "The residuals are much smaller than the given noise"
                    + ratio.example(data.layout())
                    + ", so the design is more cautious than it needs to be. Lower `noise`, or omit it to have it estimated.");
  }

  /** The residuals' covariance against the given one. */
  private record NoiseRatio(Matrix measured, double degrees, Matrix given) {
    static Optional<NoiseRatio> of(Regression data, Matrix given) {
      double degrees = (double) data.degrees();
      return degrees < 1
          ? Optional.empty()
          : Optional.of(new NoiseRatio(data.residualSquares().times(1 / degrees), degrees, given));
    }

    /** Of standard deviations, in the direction where the given noise is most exceeded. */
    double largest() {
      Matrix whitened = Linear.sandwich(Linear.whitener(given), measured);
      return Double.isFinite(whitened.maxAbs())
          ? Math.sqrt(Linear.norm(whitened))
          : Double.MAX_VALUE;
    }

    /** A Gaussian matrix's norm passes √ν + √r + t with a probability below exp(−t²/2). */
    double chance() {
      return (Math.sqrt(given.rows()) + Math.sqrt(-2 * Math.log(FALSE_ALARMS)))
          / Math.sqrt(degrees);
    }

    String example(StepLayout layout) {
      int worst = 0;
      for (int i = 1; i < given.rows(); i++) {
        if (measured.get(i, i) / given.get(i, i)
            > measured.get(worst, worst) / given.get(worst, worst)) {
          worst = i;
        }
      }
      return " ("
          + layout.describe(worst)
          + " has a standard deviation of "
          + brief(Math.sqrt(measured.get(worst, worst)), 3)
          + ", against "
          + brief(Math.sqrt(given.get(worst, worst)), 3)
          + ")";
    }
  }
}
