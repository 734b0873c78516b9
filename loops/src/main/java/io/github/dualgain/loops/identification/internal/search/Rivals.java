package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.RegionResponse;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Looks for plants that fit a log about as well as the chosen shape, and are unlike it. */
final class Rivals {
  /** A score within this of the best is not strong evidence against a shape (Kass and Raftery). */
  static final double MARGIN = 10;

  /** A mode that fades by less than this in a sample is slow, or rings. */
  private static final double LASTING = 0.1;

  /** A pole and a zero this close change the response by a tenth or less, from 0.2 radians on. */
  private static final double CANCELS = 0.02;

  /** How many time constants of the washout the longest run lasts. */
  private static final double FADES = 3;

  /**
   * A flat spectrum has less than this share of its power in its lowest lines once in 5,000 logs.
   */
  private static final double FLEETING = 0.02;

  /** A mode that grows by e to this power within a run is surely unstable. */
  private static final double UNSTABLE = 10;

  /** A steady gain that is surely below this share of the highest gain counts as none. */
  private static final double VANISHING = 0.1;

  /** How many dead times past the limit are tried. */
  private static final int FAR_LAGS = 200;

  private final ShapeSearch search;
  private final Fitter fitter;
  private final ScaledLog log;
  private final Fit best;
  private final double risk;

  Rivals(ShapeSearch search, Fit best, double risk) {
    this.search = search;
    this.best = best;
    this.risk = risk;
    fitter = search.fitter();
    log = fitter.log();
  }

  /** The estimates of the good fits, each without the modes that only the noise excites. */
  List<OutputModel> among(List<Fit> ranked, Fit chosen) {
    return ranked.stream()
        .filter(fit -> !fit.equals(chosen) && search.score(fit) < search.score(best) + MARGIN)
        .flatMap(fit -> Region.around(fitter, fit, risk, OptionalDouble.of(1)).stream())
        .flatMap(region -> driven(region).stream())
        .toList();
  }

  /** For one loop. A region that leaves the sign open itself needs no second opinion on it. */
  List<Choice.Doubt> doubts(Region region, Priors priors) {
    List<Choice.Doubt> doubts = new ArrayList<>();
    if (log.loops() > 1) {
      return doubts;
    }
    if (priors.lag().isEmpty()) {
      longDeadTime().ifPresent(doubts::add);
    }
    RegionResponse response = new RegionResponse(region.scaled());
    if (priors.sign() == 0 && priors.lag().isEmpty() && response.knowsSign(0)) {
      otherSign(region.fit().sign(0)).ifPresent(doubts::add);
    }
    if (response.knowsSign(0)
        ? priors.sign() == 0 && fitsWithWashout(region.fit())
        : response.steadyShare() < VANISHING) {
      doubts.add(new Choice.Doubt(Choice.Kind.NO_STEADY_GAIN, best.shape().lag(0)));
    }
    return doubts;
  }

  private Optional<Choice.Doubt> otherSign(int sign) {
    Optional<DeadTimeAlias> alias =
        DeadTimeAlias.of(fitter, best)
            .filter(
                found ->
                    found.mirrored()
                        && found.isAsGood(best.shape().lag(0))
                        && found.runsThroughout(log, fitter.output()));
    Fit rival = withSign(-sign);
    return alias
        .map(DeadTimeAlias::fit)
        .or(
            () ->
                Optional.of(rival)
                    .filter(
                        fit ->
                            fit.sign(0) == -sign
                                && search.score(fit) < search.score(best) + MARGIN))
        .map(fit -> new Choice.Doubt(Choice.Kind.OTHER_SIGN, fit.shape().lag(0)));
  }

  /** The best first-order fit at the dead time that suits a sign. It may yet take the other. */
  Fit withSign(int sign) {
    return firstOrderAt(sign, IntStream.rangeClosed(1, DeadTimeScan.reach(log)).toArray());
  }

  private Fit firstOrderAt(int sign, int[] lags) {
    Shape shape = best.shape().withOrders(1, 0);
    Fit plain = fitter.asSensorNoise(fitter.solve(shape, NoiseFilter.NONE, best.skipped()));
    shape = shape.withLag(0, DeadTimeScan.bestLag(fitter, plain, 0, sign, lags));
    Fit still = search.settled(shape, plain.filter());
    Fit drifting = search.settled(shape.withOrders(1, 1), still.filter().withDrift(0.85, 0.97));
    return search.score(drifting) < search.score(still) ? drifting : still;
  }

  private Optional<Choice.Doubt> longDeadTime() {
    int reach = DeadTimeScan.reach(log);
    int farthest = log.longestRun() / 2;
    if (reach < DeadTimeScan.LONGEST) {
      return Optional.empty();
    }
    // Lags that grow by a fixed ratio resolve a dead time to a few percent.
    int[] lags =
        IntStream.rangeClosed(0, FAR_LAGS)
            .map(
                k ->
                    (int)
                        ((reach + 3) * Math.pow((double) farthest / reach, (double) k / FAR_LAGS)))
            .distinct()
            .toArray();
    Fit far = firstOrderAt(0, lags);
    // The scan takes part of a dead time for a slower lag, so look on from there.
    for (int step = far.shape().lag(0) / 16; step > 0 && far.shape().lag(0) > reach; ) {
      Shape later = far.shape().withOrders(1, 0).withLag(0, far.shape().lag(0) + step);
      Fit next =
          search.settled(
              later,
              fitter.asSensorNoise(fitter.solve(later, NoiseFilter.NONE, best.skipped())).filter());
      if (later.lag(0) <= farthest && search.score(next) < search.score(far)) {
        far = next;
      } else {
        step /= 2;
      }
    }
    return far.shape().lag(0) > reach
            && search.score(far) < search.score(best) - DeadTimeAlias.TELLING
        ? Optional.of(new Choice.Doubt(Choice.Kind.LONG_DEAD_TIME, far.shape().lag(0)))
        : Optional.empty();
  }

  /**
   * Whether an unstable plant fits about as well behind a zero at z = 1, as a pendulum's tilt has.
   * Any plant does, with a pole near enough to cancel it. So this asks for a pole that fades within
   * the log, and for a log in which the output never stays off its mean for long.
   */
  private boolean fitsWithWashout(Fit chosen) {
    if (Polynomials.rootsWithin(chosen.denominator(), 1 + UNSTABLE / log.longestRun())
        || Tones.lastingShare(log, fitter.output()) > FLEETING) {
      return false;
    }
    double pole = 1 - FADES / log.longestRun();
    List<double[]> drives =
        new ArrayList<>(
            IntStream.range(0, log.drives()).mapToObj(j -> log.drive(j).clone()).toList());
    new NoiseFilter(new double[] {1, -pole}, new double[] {1, -1})
        .apply(log, log.drive(0), drives.get(0));
    // The washout's own starting state.
    drives.add(
        IntStream.range(0, log.rows())
            .mapToDouble(t -> Math.pow(pole, t - log.start(log.runOf(t))))
            .toArray());
    Fitter washed = new Fitter(log.withDrives(drives), fitter.output(), fitter.tones());
    Fit rival =
        washed.improve(
            washed.solve(best.shape().withDrive(0, 1), best.filter(), best.skipped()), 4, 0.5);
    return rival.deviance() < best.deviance() + MARGIN;
  }

  /**
   * An estimate without any mode that a zero all but cancels, and that only the noise may excite.
   * Empty if such a mode is unstable or rings, and no zero is near enough to take it out.
   */
  private static Optional<OutputModel> driven(Region region) {
    OutputModel model = region.scaled();
    RegionResponse response = new RegionResponse(model);
    double[] f = region.fit().denominator();
    double[] b = region.fit().taps(0);
    for (double[] pole : Polynomials.roots(f)) {
      double radius = Math.hypot(pole[0], pole[1]);
      if (pole[1] < 0
          || radius < 1 - LASTING
          || response.clearance(Math.atan2(pole[1], pole[0])) >= 1) {
        continue;
      }
      Optional<double[]> zero =
          Arrays.stream(Polynomials.roots(Polynomials.times(b, 1 / b[0])))
              .filter(
                  root ->
                      (root[1] == 0) == (pole[1] == 0)
                          && Math.hypot(root[0] - pole[0], root[1] - pole[1]) < CANCELS)
              .findFirst();
      if (zero.isPresent() && model.taps().size() == 1) {
        f = Polynomials.quotient(f, Polynomials.factor(pole));
        b = Polynomials.quotient(b, Polynomials.factor(zero.get()));
      } else if (pole[1] > 0 || pole[0] < 0 || radius >= 1 || model.taps().size() > 1) {
        return Optional.empty();
      }
    }
    double[] left = f;
    Matrix theta =
        left.length > model.order()
            ? model.theta()
            : Matrix.build(1, left.length - 1, (i, k) -> -left[k + 1]).beside(Matrix.of(b));
    List<Integer> taps = left.length > model.order() ? model.taps() : List.of(b.length);
    return Optional.of(
        new OutputModel(
            left.length - 1,
            model.firstLags(),
            taps,
            theta,
            Matrix.zeros(theta.columns(), theta.columns()),
            OutputModel.Noise.NONE));
  }
}
