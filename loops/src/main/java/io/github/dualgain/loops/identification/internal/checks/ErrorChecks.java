package io.github.dualgain.loops.identification.internal.checks;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Products;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tests of one output's prediction errors, which should be white and unrelated to the inputs'
 * moves.
 */
final class ErrorChecks {
  /** In deviations of its own: an answer within the row that chance does not explain. */
  private static final double WITHIN_ROW = 4;

  /**
   * Errors are far from white if their past foretells this share of their variance beyond chance.
   */
  private static final double FORETOLD = 0.15;

  private static final int PAST_LAGS = 24;

  /**
   * The moves follow the errors if the two correlate better than this, times the deviations by
   * which they do. In 400 simulated tests neither passed 0.7 with 3.8; with an operator most passed
   * 0.8 with 4.
   */
  private static final double FOLLOWS = 3;

  private static final double LEAST_CORRELATION = 0.6;

  /**
   * Moves by hand are at least so many rows apart, on average. A controller's follow the noise
   * anyway.
   */
  private static final int BY_HAND = 25;

  /** Deviations by which an output moves before its input: chance gives that once in 160 logs. */
  private static final double AHEAD = 2.5;

  /**
   * A response is in doubt unless it is this many times as plain as what comes before its cause.
   */
  private static final double FAINT_RESPONSE = 3;

  /** With fewer moves, any errors before them correlate well, so they must be twice as large. */
  private static final int FEW_MOVES = 4;

  /**
   * In a controller's inverse, a new set point makes an error of this many usual ones and a move of
   * half as many. Gaussian noise gives up to 7.
   */
  private static final double KICKED = 12;

  /**
   * Its usual error is below this share of the output's second difference; a plant's is 0.4 or
   * more.
   */
  private static final double NOISELESS = 0.2;

  /** The longest that an operator is taken to watch before a move, in rows. */
  private static final int LONGEST_WATCH = 128;

  /** A caveat's place is the worst of this many parts of the log. */
  private static final int PARTS = 16;

  private final ScaledLog log;
  private final int output;
  private final double[] errors;
  private final double sigma;

  ErrorChecks(Fitter fitter, Region region) {
    log = fitter.log();
    output = fitter.output();
    errors = fitter.errors(region.fit()).clone();
    sigma = region.scaled().noise().sigma();
  }

  /** The first row and the row after the part in which the errors are largest. */
  int[] worstPart() {
    int length = Math.max(1, errors.length / PARTS);
    int from =
        IntStream.iterate(0, row -> row + length <= errors.length, row -> row + (length + 1) / 2)
            .boxed()
            .max(Comparator.comparingDouble(row -> Products.dot(errors, row, errors, row, length)))
            .orElseThrow();
    return new int[] {from, from + length};
  }

  /** The rows whose errors pass so many deviations, the largest first. */
  int[] beyond(double deviations) {
    return IntStream.range(0, errors.length)
        .filter(t -> size(t) > deviations)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -size(t)))
        .mapToInt(t -> t)
        .toArray();
  }

  /** A row's error, in deviations. */
  double size(int row) {
    return Math.abs(errors[row]) / sigma;
  }

  /** The share of the errors' variance that their past foretells, if they are far from white. */
  OptionalDouble colour() {
    int lags = Math.min(PAST_LAGS, errors.length / 10);
    double[] moments =
        IntStream.rangeClosed(0, lags)
            .mapToDouble(lag -> Products.dot(errors, 0, errors, lag, errors.length - lag))
            .toArray();
    double left =
        NormalEquations.of(
                Matrix.build(lags + 1, lags + 1, (i, j) -> moments[Math.abs(i - j)]).toArray())
            .unexplained(lags);
    double share = 1 - left / moments[0];
    double chance = (lags + 4 * Math.sqrt(2.0 * lags)) / errors.length;
    return share > FORETOLD + chance && sigma > Fit.LEAST_SIGMA
        ? OptionalDouble.of(share)
        : OptionalDouble.empty();
  }

  /**
   * Whether the errors follow an input's moves in their own row. A controller's input follows the
   * errors itself, so only one that is mostly held is judged.
   *
   * @param sign that of a true answer. A relay's switching has the other.
   */
  boolean answersWithinRow(int input, double sign) {
    double[] moves = log.changes(log.drive(input));
    return isHeld(input)
        && sign * dot(moves, errors) > WITHIN_ROW * sigma * Math.sqrt(dot(moves, moves));
  }

  /**
   * Whether a held input moves in answer to the errors just before, as an operator's does. The load
   * that caused them then goes on acting, and is taken for the input's effect. A relay, with its
   * two or three levels, is a test.
   *
   * @param response the sum of the input's fitted taps, in its own deviations
   */
  boolean movesFollowErrors(int input, double response) {
    boolean few = log.moves(input) <= FEW_MOVES;
    if (!isHeld(input)
        || (!few && Arrays.stream(log.drive(input)).distinct().limit(4).count() < 4)) {
      return false;
    }
    double[] moves = log.changes(log.drive(input));
    int[] rows = IntStream.range(0, moves.length).filter(t -> moves[t] != 0).toArray();
    double[] sizes = Arrays.stream(rows).mapToDouble(t -> moves[t]).toArray();
    double[] sums = new double[errors.length + 1];
    for (int t = 0; t < errors.length; t++) {
      sums[t + 1] = sums[t] + errors[t];
    }

    boolean found = false;
    for (int watch = 4; watch <= Math.min(LONGEST_WATCH, errors.length / 4); watch *= 2) {
      int span = watch;
      double[] seen =
          Arrays.stream(rows)
              .mapToDouble(
                  t ->
                      (sums[t] - sums[Math.max(log.start(log.runOf(t)), t - span)])
                          / Math.sqrt(span))
              .toArray();
      double along = Math.abs(dot(sizes, seen)) / Math.sqrt(dot(sizes, sizes));
      double usual =
          Math.max(
              sigma,
              !few
                  ? 0
                  : median(
                          IntStream.range(span, sums.length)
                              .mapToDouble(t -> sums[t] - sums[t - span])
                              .toArray())
                      / Math.sqrt(span)
                      * 1.5);
      double correlation = along / Math.sqrt(dot(seen, seen));
      found |=
          correlation > LEAST_CORRELATION && correlation * along > (few ? 2 : 1) * FOLLOWS * usual;
      double ahead =
          Math.signum(response) * dot(sizes, seen) / Math.sqrt(dot(sizes, sizes)) / usual;
      found |=
          rows.length * BY_HAND < errors.length
              && ahead > Math.max(AHEAD, Math.abs(response) / FAINT_RESPONSE);
    }
    return found;
  }

  /**
   * Whether the equation is a controller's law, read backwards. Its errors are then far smaller
   * than the sensor's noise, but for rows in which a new set point has kicked the input.
   */
  boolean isInverseOfController(int input, int firstLag) {
    if (isHeld(input) || firstLag > 1) {
      return false;
    }
    double[] moves = log.changes(log.drive(input));
    int worst =
        IntStream.range(1, errors.length)
            .boxed()
            .max(Comparator.comparingDouble(this::size))
            .orElseThrow();
    double kick =
        Arrays.stream(moves, Math.max(0, worst - 3), worst).map(Math::abs).max().orElseThrow();
    double usual = median(errors);
    return size(worst) * sigma > KICKED * usual
        && kick > KICKED / 2 * median(moves)
        && usual < NOISELESS * median(log.changes(log.changes(log.signal(output))));
  }

  private boolean isHeld(int input) {
    return 2 * log.moves(input) <= log.rows();
  }

  private static double median(double[] values) {
    return StatUtils.percentile(Arrays.stream(values).map(Math::abs).toArray(), 50);
  }

  private static double dot(double[] a, double[] b) {
    return Products.dot(a, 0, b, 0, a.length);
  }
}
