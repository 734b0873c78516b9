package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.ResidualCheck;
import io.github.dualgain.loops.identification.internal.fit.Resonance;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Fits one output with rising orders, with and without a drifting load, and moves the dead times.
 * Each fit has several starts, since local minima are real. It stops at the first order that does
 * not pay for its parameters.
 */
final class ShapeSearch {
  /** Gains of deviance below this do not change which shape is best. */
  private static final double TOLERANCE = 0.1;

  private static final int FIRST_STEPS = 2;
  private static final int FINAL_STEPS = 12;
  private static final int SENSOR_PASSES = 3;

  /** A start this far behind the best after its first steps seldom catches up. */
  private static final double HOPELESS = 10;

  /** Dead times may grow by this much before the rows that all shapes share must change. */
  private static final int SPARE_ROWS = 3;

  /** A first guess: a test lasts this many of the slow lag, which is this many times the next. */
  private static final double LAGS_IN_A_RUN = 20;

  private static final double LAG_RATIO = 8;

  private final Fitter fitter;
  private final ScaledLog log;
  private final Priors priors;
  private final OptionalInt givenOrder;
  private final OptionalInt givenLag;
  private final List<Fit> fits = new ArrayList<>();

  /** For each drive, the first lag below which an alias has been ruled out. */
  private final int[] earliest;

  private int skipped = 1;

  ShapeSearch(Fitter fitter, Priors priors) {
    this.fitter = fitter;
    this.log = fitter.log();
    this.priors = priors;
    givenOrder = priors.order();
    givenLag = priors.lag();
    earliest = new int[log.drives()];
  }

  /**
   * A fit for each shape that was tried, best first.
   *
   * @param earlier a fit to fewer rows, from just below whose order to start
   * @param tick is run after each order
   */
  List<Fit> run(@Nullable Fit earlier, Runnable tick) {
    Shape proposed = proposal();
    skipped =
        rowsToSkip(
            earlier == null || proposed.latestLag() > earlier.shape().latestLag()
                ? proposed
                : earlier.shape());
    climb(proposed, earlier, tick);
    Fit best = ranked().get(0);
    int needed = rowsToSkip(best.shape());
    if (needed > skipped + SPARE_ROWS || needed < skipped - 10 - log.rows() / log.runs() / 50) {
      skipped = needed;
      fits.clear();
      climb(best.shape(), best, tick);
    }
    Optional<DeadTimeAlias> alias =
        givenLag.isEmpty() ? laterAlias(ranked().get(0)) : Optional.empty();
    if (alias.isPresent()) {
      Fit later = alias.get().fit();
      int input = alias.get().input();
      earliest[input] = later.shape().lag(input) - alias.get().shift() / 2;
      skipped = later.skipped();
      fits.clear();
      climb(later.shape(), later, tick);
    }
    return ranked();
  }

  /** A periodic input's longer dead time, if the log's first rows or the known sign ask for it. */
  private Optional<DeadTimeAlias> laterAlias(Fit best) {
    return DeadTimeAlias.of(fitter, best)
        .filter(
            alias -> allows(best.shape(), alias.input(), alias.fit().shape().lag(alias.input())))
        .filter(
            alias -> {
              Fit other = alias.fit();
              if (alias.mirrored()
                  && alias.gain() > -DeadTimeAlias.TELLING
                  && alias.input() == fitter.output()
                  && best.sign(alias.input()) == -priors.sign()) {
                return true;
              }
              Fit whole = fitter.solve(best.shape(), best.filter(), best.shape().unknownRows());
              whole = fitter.improve(whole, FINAL_STEPS, TOLERANCE);
              double worse = whole.deviance() / whole.rows() - other.deviance() / other.rows();
              return whole.rows() * worse > 2 * DeadTimeAlias.TELLING;
            });
  }

  /**
   * The Bayesian information criterion, with the cost of the dead times. A first drift is charged
   * as Akaike would, which is less: most rigs have one, and a region without it is too narrow.
   */
  double score(Fit fit) {
    Shape shape = fit.shape();
    double perRun = Math.log((double) log.rows() / log.runs());
    int drifts = Math.min(1, shape.drift());
    return placement(fit)
        + (shape.parameters() - 2 * drifts) * Math.log(fit.rows())
        + (shape.order() + shape.drift() - drifts) * log.runs() * perRun
        + drifts * 2 * (2 + log.runs())
        + (fitter.tones().h().length - 1) * (log.runs() + 0.5) * perRun;
  }

  private List<Fit> ranked() {
    return fits.stream()
        .filter(fit -> fit.shape().order() == givenOrder.orElse(fit.shape().order()))
        .sorted(Comparator.comparingDouble(this::score))
        .toList();
  }

  /** The dead times of a first-order model, with sensor noise and with none. */
  Shape proposal() {
    Fit fit = fitter.solve(Shape.simplest(log, givenLag.orElse(1)), NoiseFilter.NONE, 1);
    if (givenLag.isPresent() && log.drives() == log.loops()) {
      return fit.shape();
    }
    Fit best = fitter.improve(fit, FIRST_STEPS, TOLERANCE);
    for (int pass = 0; pass < 3; pass++) {
      Shape before = fit.shape();
      for (int j = firstFreeDrive(); j < log.drives(); j++) {
        fit =
            fitter.solve(
                fit.shape().withLag(j, DeadTimeScan.bestLag(fitter, fit, j)), fit.filter(), 1);
      }
      if (pass > 0 && fit.shape().hasLagsOf(before)) {
        break;
      }
      best = better(best, fitter.improve(fit, FIRST_STEPS, TOLERANCE));
      fit = fitter.asSensorNoise(fitter.asSensorNoise(fit));
    }
    return better(best, fitter.improve(fit, FIRST_STEPS, TOLERANCE)).shape();
  }

  /** The inputs of a step test are taken to have rested before it. */
  private int rowsToSkip(Shape shape) {
    return log.isStepTest()
        ? 1
        : Math.min(
            shape.latestLag() + Math.min(SPARE_ROWS, log.longestRun() / 50), log.longestRun() / 2);
  }

  private void climb(Shape proposed, @Nullable Fit earlier, Runnable tick) {
    int highest = givenOrder.orElse(priors.simple() ? 2 : Shape.HIGHEST_ORDER);
    int lowest = earlier == null ? 1 : Math.max(1, Math.min(highest, earlier.shape().order()) - 1);
    double record = Double.POSITIVE_INFINITY;
    Shape lags = proposed;
    for (int order = lowest; order <= highest; order++) {
      Fit best = null;
      for (int drift = 0; drift <= (priors.simple() ? 1 : Shape.HIGHEST_DRIFT); drift++) {
        Shape shape = lags.withOrders(order, drift);
        if (best != null && (!hasRowsFor(shape) || (best.shape().drift() < drift - 1))) {
          break;
        }
        Fit fit = bestOf(starts(shape, earlier));
        fit = drift < 2 ? moveLags(fit) : fit;
        fits.add(fit);
        best = best == null || score(fit) < score(best) ? fit : best;
      }
      tick.run();
      boolean pays =
          best != null && (score(best) < record || (givenOrder.isEmpty() && mayPayLater(order)));
      if (best == null
          || (givenOrder.isEmpty() && (!pays || !hasRowsFor(lags.withOrders(order + 1, 0))))) {
        return;
      }
      record = Math.min(record, score(best));
      lags = best.shape();
    }
  }

  /** A resonance takes two more orders, of which the first gains nothing by itself. */
  private boolean mayPayLater(int order) {
    Fit best = ranked().get(0);
    return ((rings(best) || log.isStepTest()) && order < best.shape().order() + 2)
        || (order < 3 && ResidualCheck.of(fitter, best).correlates());
  }

  /** Whether there are three rows for each number that the shape's region would fit. */
  private boolean hasRowsFor(Shape shape) {
    return 3 * (shape.widened().parameters() + (shape.order() + shape.drift()) * log.runs())
        <= log.rowsAfter(skipped);
  }

  private List<Fit> starts(Shape shape, @Nullable Fit earlier) {
    List<Fit> starts = new ArrayList<>();
    int order = shape.order();
    int drift = shape.drift();
    if (earlier != null && earlier.shape().order() == order && earlier.shape().drift() == drift) {
      starts.add(fitter.solve(earlier.shape(), earlier.filter(), skipped));
    }
    for (Fit known : fits) {
      Shape its = known.shape().withOrders(order, drift);
      if (known.shape().order() == order - 1 && known.shape().drift() == drift) {
        starts.add(shiftLags(fitter.solve(its, known.filter(), skipped)));
      } else if (known.shape().order() == order && known.shape().drift() == drift - 1) {
        starts.add(fitter.solve(its, known.filter().withDrift(0.85, 0.97), skipped));
        starts.add(fitter.solve(its, known.filter().withDrift(0, 0.5), skipped));
      } else if (known.shape().order() == order - 2 && drift == 0 && rings(known)) {
        starts.add(withRingingInPlant(known, its));
      }
    }
    if (drift == 0) {
      addFreshStarts(shape, starts);
      if (order <= 2) {
        starts.add(fromLags(shape));
      }
      Shape prompt = shape;
      for (int j = firstFreeDrive(); j < log.loops(); j++) {
        prompt = prompt.withLag(j, Math.max(1, earliest[j]));
      }
      if (order <= 3 && !prompt.hasLagsOf(shape)) {
        addFreshStarts(prompt, starts);
      }
    }
    return starts;
  }

  private boolean rings(Fit fit) {
    return !Resonance.of(fit.filter().h(), log).isEmpty();
  }

  /** From a fit that puts a resonance down to the noise: its poles become the plant's. */
  private Fit withRingingInPlant(Fit known, Shape shape) {
    double[] poles = Polynomials.times(known.denominator(), known.filter().h());
    NoiseFilter sensor =
        new NoiseFilter(Polynomials.confined(poles, fitter.radius(), false), new double[] {1});
    return shiftLags(fitter.asSensorNoise(shiftLags(fitter.solve(shape, sensor, skipped))));
  }

  /**
   * From sensor noise on slow lags. In a fast log, a start from process noise sees nothing but the
   * noise, and finds neither the lags nor the dead time.
   */
  private Fit fromLags(Shape shape) {
    double[] c = {1, -Math.min(fitter.radius(), Math.exp(-LAGS_IN_A_RUN / log.longestRun()))};
    if (shape.order() > 1) {
      c = Polynomials.times(c, 1, -Math.pow(-c[1], LAG_RATIO));
    }
    Fit fit = shiftLags(fitter.solve(shape, new NoiseFilter(c, NoiseFilter.NONE.h()), skipped));
    return shiftLags(fitter.asSensorNoise(fit));
  }

  /** From process noise, where C is 1, and from sensor noise, where it is F. */
  private void addFreshStarts(Shape shape, List<Fit> starts) {
    Fit fit = fitter.solve(shape, NoiseFilter.NONE, skipped);
    starts.add(shiftLags(fit));
    for (int pass = 0; pass < SENSOR_PASSES; pass++) {
      fit = fitter.asSensorNoise(fit);
    }
    starts.add(shiftLags(fit));
  }

  /** Takes a few steps from each start, and goes on with those that lead. */
  private Fit bestOf(List<Fit> starts) {
    List<Fit> trials = new ArrayList<>();
    for (Fit start : starts) {
      trials.add(fitter.improve(start, FIRST_STEPS, TOLERANCE));
    }
    trials.sort(Comparator.comparingDouble(ShapeSearch::placement));
    Fit best = fitter.improve(trials.get(0), FINAL_STEPS, TOLERANCE);
    if (trials.size() > 1
        && placement(trials.get(1)) < placement(best) + HOPELESS
        && placement(trials.get(1)) > placement(trials.get(0)) + TOLERANCE) {
      best = better(best, fitter.improve(trials.get(1), FINAL_STEPS / 2, TOLERANCE));
    }
    return best;
  }

  /** Moves each first lag downhill with the noise filter held, in strides that double. */
  private Fit shiftLags(Fit start) {
    Fit fit = start;
    for (int j = firstFreeDrive(); j < log.drives(); j++) {
      for (int direction = -1; direction <= 1; direction += 2) {
        int from = fit.shape().lag(j);
        for (int stride = 1; stride > 0; ) {
          int lag = fit.shape().lag(j) + direction * stride;
          Fit trial =
              allows(fit.shape(), j, lag)
                  ? fitter.solve(fit.shape().withLag(j, lag), fit.filter(), skipped)
                  : fit;
          stride = placement(trial) < placement(fit) ? 2 * stride : stride > 1 ? 1 : 0;
          fit = better(fit, trial);
        }
        if (fit.shape().lag(j) != from) {
          break;
        }
      }
    }
    return fit;
  }

  /**
   * Tries each first lag's neighbours with the noise filter refitted, for as long as that gains.
   */
  private Fit moveLags(Fit start) {
    Fit fit = start;
    for (int j = firstFreeDrive(); j < log.drives(); j++) {
      int from = fit.shape().lag(j);
      for (int direction = -1; direction <= 1 && fit.shape().lag(j) == from; direction += 2) {
        for (int stride = 1; stride > 0; ) {
          int lag = fit.shape().lag(j) + direction * stride;
          Fit trial = fit;
          if (allows(fit.shape(), j, lag)) {
            trial =
                fitter.improve(
                    fitter.solve(fit.shape().withLag(j, lag), fit.filter(), skipped),
                    FIRST_STEPS,
                    TOLERANCE);
          }
          boolean gains = placement(trial) < placement(fit);
          stride = gains ? 2 * stride : stride > 1 ? 1 : 0;
          fit = gains ? fitter.improve(trial, FINAL_STEPS / 2, TOLERANCE) : fit;
        }
      }
    }
    return fit;
  }

  private boolean allows(Shape shape, int drive, int lag) {
    return lag >= Math.max(earliest[drive], shape.leastLag(drive))
        && lag <= DeadTimeScan.reach(log);
  }

  private int firstFreeDrive() {
    return givenLag.isPresent() ? log.loops() : 0;
  }

  private static Fit better(Fit fit, Fit rival) {
    return placement(rival) < placement(fit) ? rival : fit;
  }

  /** What tells fits of the same orders apart. */
  private static double placement(Fit fit) {
    double cost = fit.deviance();
    for (int j = 0; j < fit.shape().drives(); j++) {
      cost += DeadTimeScan.lagPenalty(fit.shape().lag(j));
    }
    return cost;
  }

  Fitter fitter() {
    return fitter;
  }

  /** A fit's score if it left out other rows. */
  double scoreSkipping(Fit fit, int rows) {
    return score(fitter.solve(fit.shape(), fit.filter(), rows));
  }

  /** The best fit of a shape, on the rows of the others, from one start and with its lags held. */
  Fit settled(Shape shape, NoiseFilter filter) {
    return fitter.improve(fitter.solve(shape, filter, skipped), FINAL_STEPS, TOLERANCE);
  }
}
