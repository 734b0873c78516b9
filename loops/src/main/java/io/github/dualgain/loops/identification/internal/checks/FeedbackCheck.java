package io.github.dualgain.loops.identification.internal.checks;

import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Products;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an input that is nothing but a linear feedback law of the outputs, perhaps clipped and
 * rounded. Such a log fits the controller's inverse as well as it fits the plant.
 *
 * <p>The input is regressed on its own past and on the outputs up to the present row, leaving out
 * the rows that clipping touches. It is a law if it answers the outputs' newest values, and no more
 * is left in any row than rounding explains. Probing, or one move of the set point, leaves more.
 */
final class FeedbackCheck {
  /** A filtered PID has order 2, and one with a filtered measurement too has order 3. */
  private static final int HIGHEST_ORDER = 4;

  /**
   * The law answers one of the outputs' last so many values, since it may act a row or two late.
   */
  private static final int NEWEST = 3;

  private static final int BLOCK = 256;

  /** Probing this small, beside the law's answer to the outputs' noise, teaches nothing. */
  private static final double NEGLIGIBLE = 0.02;

  /** A leap to a limit by this share of the input's range is a move of the set point. */
  private static final double LEAP = 0.1;

  /** An input with fewer levels is a test signal or a relay, either of which excites the plant. */
  private static final int FEWEST_LEVELS = 4;

  private final ScaledLog log;
  private final int input;
  private final double[] values;
  private final double low;
  private final double high;

  private FeedbackCheck(ScaledLog log, int input) {
    this.log = log;
    this.input = input;
    values = log.drive(input);
    low = Arrays.stream(values).min().orElseThrow();
    high = Arrays.stream(values).max().orElseThrow();
  }

  static boolean isPureFeedback(ScaledLog log, int input) {
    FeedbackCheck check = new FeedbackCheck(log, input);
    if (!check.mayBeLaw() || !check.answersOutputs(2 * HIGHEST_ORDER)) {
      return false;
    }
    double[] steps =
        IntStream.rangeClosed(0, log.loops())
            .mapToDouble(j -> resolution(j < log.loops() ? log.signal(j) : check.values))
            .toArray();
    for (int order = 0; order <= HIGHEST_ORDER; order += order == 0 ? 2 : order) {
      if (check.isLaw(order, steps)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayBeLaw() {
    return Arrays.stream(values).distinct().limit(FEWEST_LEVELS).count() == FEWEST_LEVELS;
  }

  /** The least gap between a signal's values, which is the step that it was rounded to. */
  private static double resolution(double[] signal) {
    double[] sorted = signal.clone();
    Arrays.sort(sorted);
    double least = Double.POSITIVE_INFINITY;
    for (int t = 1; t < sorted.length; t++) {
      double gap = sorted[t] - sorted[t - 1];
      least = gap > 1e-12 ? Math.min(least, gap) : least;
    }
    return Double.isFinite(least) ? least : 0;
  }

  /**
   * The regression's columns are 1, the input's lags, the outputs' from the oldest on, and the
   * input. Null if clipping leaves too few rows.
   */
  private @Nullable NormalEquations regress(int[] rows, int order, int lags) {
    int size = 2 + order + log.loops() * lags;
    if (rows.length < size + 10) {
      return null;
    }
    double[][] products = new double[size + 2][size + 2];
    double[][] columns = new double[size + 2][BLOCK];
    for (int from = 0; from < rows.length; from += BLOCK) {
      Products.add(columns, 0, size, fill(columns, rows, from, order, lags), products);
    }
    return NormalEquations.of(Arrays.copyOf(products, size));
  }

  /**
   * Whether the outputs' newest values tell something of the input that a long past does not. A
   * smooth test signal is foretold by the outputs too, but no better by the newest.
   */
  private boolean answersOutputs(int order) {
    int[] rows = unclippedRows(order, 3 * NEWEST);
    NormalEquations solved = regress(rows, order, 3 * NEWEST);
    if (solved == null) {
      return order > 0 && answersOutputs(order / 2);
    }
    int newest = log.loops() * NEWEST;
    int freedom = rows.length - solved.size();
    double left = solved.unexplained(solved.size() - 1);
    double answer = solved.unexplained(solved.size() - 1 - newest) - left;
    return answer > Math.max(0.1, 10.0 * newest / freedom) * left && answer > 1e-12 * rows.length;
  }

  /** Takes the resolution of each output, and then the input's. */
  private boolean isLaw(int order, double[] steps) {
    int loops = log.loops();
    int lags = Math.max(order, 2) + NEWEST;
    int[] rows = unclippedRows(order, lags);
    NormalEquations solved = regress(rows, order, lags);
    if (solved == null) {
      return false;
    }
    int target = solved.size() - 1;
    double[] weights = solved.residualWeights(target);
    double rounding = 0;
    double answer = 0;
    for (int j = 1; j <= target; j++) {
      double step = j <= order || j == target ? steps[loops] : steps[(j - 1 - order) % loops];
      rounding += weights[j] * weights[j] * step * step / 12;
      answer =
          j < target && j >= target - loops * NEWEST
              ? Math.max(answer, Math.abs(solved.get(j, target)))
              : answer;
    }
    double left = Math.sqrt(solved.unexplained(target) / (rows.length - target));
    double negligible = NEGLIGIBLE * answer / Math.sqrt(rows.length) + 1e-6;
    // Rounding leaves errors of even size, and a move of the set point leaves a spike.
    return left < negligible + 1.3 * Math.sqrt(rounding)
        && largestResidual(rows, order, lags, weights) < 5 * Math.max(left, negligible)
        && !leapsToLimit(order, lags, weights, Math.max(5 * left, LEAP * (high - low)));
  }

  /** Whether the input ever went to a limit where the law would have kept it well inside. */
  private boolean leapsToLimit(int order, int lags, double[] weights, double leap) {
    double[][] columns = new double[weights.length][1];
    for (int row : unclippedRows(order, lags)) {
      double next = values[row + 1];
      if (next == low || next == high) {
        fill(columns, new int[] {row + 1}, 0, order, lags);
        double beyondLaw = 0;
        for (int j = 0; j < weights.length; j++) {
          beyondLaw += weights[j] * columns[j][0];
        }
        if ((next == high ? beyondLaw : -beyondLaw) > leap) {
          return true;
        }
      }
    }
    return false;
  }

  private double largestResidual(int[] rows, int order, int lags, double[] weights) {
    double[][] columns = new double[weights.length][BLOCK];
    double largest = 0;
    for (int from = 0; from < rows.length; from += BLOCK) {
      int length = fill(columns, rows, from, order, lags);
      for (int t = 0; t < length; t++) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
          sum += weights[j] * columns[j][t];
        }
        largest = Math.max(largest, Math.abs(sum));
      }
    }
    return largest;
  }

  /** Rows with a whole past, in which neither the input nor its lags stand at an extreme. */
  private int[] unclippedRows(int order, int lags) {
    IntStream.Builder rows = IntStream.builder();
    // The extreme of an input that was not clipped may be just the row in which the set point
    // moved.
    boolean clippedLow = Arrays.stream(values).filter(value -> value == low).count() > 1;
    boolean clippedHigh = Arrays.stream(values).filter(value -> value == high).count() > 1;
    for (int run = 0; run < log.runs(); run++) {
      int free = 0;
      // A run's last input may be a copy of the one before.
      for (int t = log.start(run); t < log.end(run) - 1; t++) {
        free =
            (clippedLow && values[t] == low) || (clippedHigh && values[t] == high) ? 0 : free + 1;
        if (free > order && t - log.start(run) >= lags) {
          rows.add(t);
        }
      }
    }
    return rows.build().toArray();
  }

  private int fill(double[][] columns, int[] rows, int from, int order, int lags) {
    int length = Math.min(columns[0].length, rows.length - from);
    int column = 0;
    Arrays.fill(columns[column++], 1);
    for (int lag = 1; lag <= order; lag++) {
      gather(values, lag, rows, from, length, columns[column++]);
    }
    for (int lag = lags - 1; lag >= 0; lag--) {
      for (int i = 0; i < log.loops(); i++) {
        gather(log.signal(i), lag, rows, from, length, columns[column++]);
      }
    }
    gather(log.drive(input), 0, rows, from, length, columns[column]);
    return length;
  }

  private static void gather(
      double[] signal, int lag, int[] rows, int from, int length, double[] column) {
    for (int t = 0; t < length; t++) {
      column[t] = signal[rows[from + t] - lag];
    }
  }
}
