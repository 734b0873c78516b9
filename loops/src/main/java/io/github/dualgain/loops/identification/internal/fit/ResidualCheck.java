package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Beta;

/**
 * Asks whether lags of the inputs that a fit lacks would explain its prediction errors, and whether
 * they would change its response.
 *
 * @param extended the fit with those lags, and the same noise filter
 * @param chance the probability that they would explain so much if the fit's shape were right
 */
public record ResidualCheck(Fit extended, double chance) {
  private static final double SIGNIFICANT = 1e-3;
  private static final int LAGS_AFTER = 16;
  private static final int LAGS_BEFORE = 8;

  /** One lag may be this far from the taps and still be tried, if it stands out. */
  private static final int FARTHEST = 100;

  private static final double STANDS_OUT = 4.5;

  /** A response has moved if it lies outside the region by this many of its own deviations. */
  private static final double DEVIATIONS = 3;

  public static ResidualCheck of(Fitter fitter, Fit fit) {
    ScaledLog log = fitter.log();
    int mostLags = fit.rows() / (12 * log.loops());
    Shape shape = fit.shape();
    for (int j = 0; j < log.loops(); j++) {
      int first = Math.max(1, shape.lag(j) - Math.min(LAGS_BEFORE, mostLags / 2));
      int last = shape.lag(j) + shape.taps(j) - 1 + Math.min(LAGS_AFTER, mostLags);
      int far = farLag(fitter, fit, j, Math.min(FARTHEST, 2 * mostLags));
      first = Math.min(first, Math.max(1, far - 2));
      last = Math.max(last, far + 2);
      shape = shape.withTaps(j, first, Math.min(Regression.MOST_LAGS, last - first + 1));
    }
    Fit extended = fitter.solve(shape, fit.filter(), fit.skipped());
    int added = shape.parameters() - fit.shape().parameters();
    int freedom = fit.rows() - shape.parameters() - (shape.order() + shape.drift()) * log.runs();
    double left = extended.loss() / fit.loss();
    return new ResidualCheck(
        extended,
        added > 0 && freedom > 0 && left < 1
            ? Beta.regularizedBeta(left, freedom / 2.0, added / 2.0)
            : 1);
  }

  /**
   * The lag at which an input's changes stand out most in the errors' correlation, or its first.
   */
  private static int farLag(Fitter fitter, Fit fit, int input, int reach) {
    ScaledLog log = fitter.log();
    double[] errors = fitter.errors(fit);
    double[] changes = log.changes(fitter.filteredDrive(fit, input));
    double unit =
        Math.sqrt(Products.dot(changes, 0, changes, 0, changes.length) * fit.loss() / fit.rows());
    int first = fit.shape().lag(input);
    int found = first;
    double most = STANDS_OUT * unit;
    for (int lag = Math.max(1, first - reach); lag <= first + reach; lag++) {
      double sum = 0;
      for (int run = 0; run < log.runs(); run++) {
        sum +=
            Products.dot(
                changes,
                log.start(run),
                errors,
                log.start(run) + lag,
                log.end(run) - log.start(run) - lag);
      }
      if (Math.abs(sum) > most) {
        most = Math.abs(sum);
        found = lag;
      }
    }
    return found;
  }

  public boolean correlates() {
    return chance < SIGNIFICANT;
  }

  /**
   * Where the refit's response lies farthest from a region's centre.
   *
   * @param frequency in radians per sample
   * @param input counted from 0
   * @param growth the factor on the region's radius that holds it, up to its own error
   */
  public record Departure(double frequency, int input, double growth) {}

  /** Where a refit with the added lags moves the response out of a region, if it does. */
  public Optional<Departure> departure(Fitter fitter, Region region) {
    Optional<Region> refit =
        Region.around(
            fitter, fitter.improve(extended, 4, 1), 0.05, OptionalDouble.of(region.chow()));
    if (refit.isEmpty()) {
      return Optional.empty();
    }
    OutputModel longer = refit.get().scaled();
    RegionResponse claimed = new RegionResponse(region.scaled());
    RegionResponse found = new RegionResponse(longer);
    Departure worst = new Departure(0, 0, 0);
    for (double frequency : claimed.grid()) {
      double[][] values = found.at(frequency);
      double[][] own = claimed.at(frequency);
      double ratio = Math.hypot(own[0][0], own[1][0]) / Math.hypot(values[0][0], values[1][0]);
      for (int j = 0; j < fitter.log().loops(); j++) {
        double[] signals = refit.get().fit().response(frequency, j, fitter.log().loops());
        double[] squares = claimed.squares(frequency, signals);
        double error =
            ratio
                * Math.sqrt(
                    found.squares(frequency, signals)[1] / longer.noise().confidenceConstant());
        double growth = (Math.sqrt(squares[0]) - DEVIATIONS * error) / Math.sqrt(squares[1]);
        worst = growth > worst.growth() ? new Departure(frequency, j, growth) : worst;
      }
    }
    return worst.growth() > 1 ? Optional.of(worst) : Optional.empty();
  }
}
