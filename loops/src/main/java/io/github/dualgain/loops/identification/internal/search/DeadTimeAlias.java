package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Products;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The other dead time that a periodic input allows. A square wave is its own negative after half a
 * period, so a plant that answers that much later, with the opposite sign, gives the same log.
 *
 * @param input counted from 0
 * @param shift the rows after which that input repeats itself, or its negative
 * @param mirrored whether it is the negative
 * @param fit with that input's dead time longer by the shift, on the rows whose lags are all logged
 * @param gain by how much its deviance is lower on those rows
 */
public record DeadTimeAlias(int input, int shift, boolean mirrored, Fit fit, double gain) {
  /** An input repeats if its changes correlate this well with earlier ones. */
  private static final double REPEATS = 0.8;

  /** A smooth input must first have lost its likeness to itself, down to this. */
  private static final double UNLIKE = 0.3;

  /** A run must hold this many shifts, or a step up and down would count as periodic. */
  private static final int FEWEST_SHIFTS = 4;

  /** The deviance that tells two dead times apart. */
  public static final double TELLING = 25;

  /** A start that repeats this many times worse, in variance, is no part of the periodic state. */
  private static final double UNLIKE_START = 4;

  private static final int STEPS = 8;

  /** For the first input that repeats, if one does. */
  public static Optional<DeadTimeAlias> of(Fitter fitter, Fit fit) {
    ScaledLog log = fitter.log();
    for (int j = 0; j < log.loops(); j++) {
      int signedShift = repetition(log, j);
      if (signedShift != 0) {
        int shift = Math.abs(signedShift);
        Shape later = fit.shape().withLag(j, fit.shape().lag(j) + shift);
        int skipped = Math.max(fit.skipped(), later.latestLag());
        if (2 * log.rowsAfter(skipped) > log.rows()) {
          Fit own = fitter.improve(fitter.solve(fit.shape(), fit.filter(), skipped), STEPS, 0.1);
          Fit other = fitter.improve(fitter.solve(later, own.filter(), skipped), STEPS, 0.1);
          return Optional.of(
              new DeadTimeAlias(
                  j, shift, signedShift < 0, other, own.deviance() - other.deviance()));
        }
      }
    }
    return Optional.empty();
  }

  /** The least shift at which an input repeats, negative if it is mirrored; 0 if there is none. */
  private static int repetition(ScaledLog log, int input) {
    double[] changes = log.changes(log.drive(input));
    int found = 0;
    double best = REPEATS;
    boolean left = false;
    for (int shift = 1;
        shift <= Math.min(DeadTimeScan.LONGEST, log.longestRun() / FEWEST_SHIFTS);
        shift++) {
      double likeness = likeness(log, changes, shift);
      left |= likeness < UNLIKE;
      if (left && Math.abs(likeness) > best) {
        best = Math.abs(likeness);
        found = likeness < 0 ? -shift : shift;
      } else if (found != 0) {
        break;
      }
    }
    return found;
  }

  private static double likeness(ScaledLog log, double[] changes, int shift) {
    double shared = 0;
    for (int run = 0; run < log.runs(); run++) {
      int start = log.start(run);
      shared += Products.dot(changes, start, changes, start + shift, log.end(run) - start - shift);
    }
    double share = log.rowsAfter(shift) / (double) log.rows();
    return shared / (share * Products.dot(changes, 0, changes, 0, changes.length));
  }

  /**
   * Whether it scores about as well as a fit with this first lag, though long dead times are rare.
   */
  boolean isAsGood(int lag) {
    return gain
        > DeadTimeScan.lagPenalty(lag + shift) - DeadTimeScan.lagPenalty(lag) - Rivals.MARGIN;
  }

  /**
   * Whether an output repeats from the first rows on. If not, the log holds the test's beginning.
   */
  boolean runsThroughout(ScaledLog log, int output) {

    double[] level = log.signal(output);
    double[] gaps =
        IntStream.range(0, log.end(0) - 2 * shift)
            .mapToDouble(t -> level[t + 2 * shift] - level[t])
            .toArray();
    return gaps.length < 2 * shift
        || Products.dot(gaps, 0, gaps, 0, shift) / shift
            < UNLIKE_START
                * Products.dot(gaps, shift, gaps, shift, gaps.length - shift)
                / (gaps.length - shift);
  }
}
