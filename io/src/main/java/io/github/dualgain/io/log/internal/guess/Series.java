package io.github.dualgain.io.log.internal.guess;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The first rows of one column, and how they move. */
final class Series {
  /** A value this many times the usual range beyond it is taken for an error code. */
  private static final double FAR = 3;

  /** So is one that leaves its neighbours by this many times a large step, and comes back. */
  private static final double SPIKE = 12;

  private final double[] values;
  private final double[] known;
  private final double[] changes;

  /** Takes NaN for a missing value. */
  Series(double[] values) {
    this.values = values;
    known = Arrays.stream(values).filter(Double::isFinite).toArray();
    changes = new double[Math.max(0, known.length - 1)];
    Arrays.setAll(changes, k -> known[k + 1] - known[k]);
  }

  /** The same with NaN for what look like a sensor's error codes, such as -127 or 9999. */
  Series withoutErrorCodes() {
    if (known.length < 20) {
      return this;
    }
    double low = quantile(known, 0.05);
    double high = quantile(known, 0.95);
    double step = quantile(Arrays.stream(changes).map(Math::abs).toArray(), 0.85);
    // A held input may well leave its usual values, and so may a signal that does it smoothly.
    if (step == 0 && Arrays.stream(known).distinct().count() < 8) {
      return this;
    }
    double[] kept = values.clone();
    double last = quantile(known, 0.5);
    for (int k = 0; k < kept.length; k++) {
      double jump = Math.abs(values[k] - last);
      boolean far =
          high > low
              && Math.max(low - values[k], values[k] - high) > FAR * (high - low)
              && jump > FAR * (high - low);
      boolean spike =
          k > 0
              && k + 1 < kept.length
              && jump > Math.max(SPIKE * step, (high - low) / 2)
              && Math.abs(values[k + 1] - last) < jump / SPIKE
              && (step > 0 || isQuantised());
      if (far || spike) {
        kept[k] = Double.NaN;
      } else if (!Double.isNaN(values[k])) {
        last = values[k];
      }
    }
    return new Series(kept);
  }

  /** The values, with the last known one in place of each that is missing. */
  double[] filled() {
    double[] filled = values.clone();
    for (int k = 0; k < filled.length; k++) {
      if (Double.isNaN(filled[k])) {
        filled[k] = k == 0 ? known[0] : filled[k - 1];
      }
    }
    return filled;
  }

  boolean has(int row) {
    return !Double.isNaN(values[row]);
  }

  /** How many values are known. */
  int count() {
    return known.length;
  }

  /** All NaN if no value is known. */
  DoubleSummaryStatistics figures() {
    return Arrays.stream(known.length > 0 ? known : new double[] {Double.NaN}).summaryStatistics();
  }

  boolean varies() {
    return share(0) < 1 && changes.length > 0;
  }

  /** The share of the changes that have this sign: -1, 0 or 1. */
  double share(int sign) {
    int count = 0;
    for (double change : changes) {
      count += Math.signum(change) == sign ? 1 : 0;
    }
    return count / Math.max(1.0, changes.length);
  }

  /** Whether nearly all changes are the same step upward. */
  boolean ticks() {
    return changes.length >= 5
        && share(1) >= 0.8
        && quantile(changes, 0.9) < 1.3 * quantile(changes, 0.2);
  }

  /** Whether it ticks in steps of exactly 1. */
  boolean counts() {
    return ticks() && quantile(changes, 0.2) == 1 && quantile(changes, 0.8) == 1;
  }

  /** Whether it only ever stays, or goes up by 1. */
  boolean numbersRuns() {
    return varies() && Arrays.stream(changes).allMatch(change -> change == 0 || change == 1);
  }

  /**
   * Whether it rests between large jumps, as a command does. A coarse sensor also rests, but it
   * moves by its smallest step, and flickers.
   */
  boolean isHeld() {
    if (share(0) < 0.45 || !varies() || isQuantised()) {
      return false;
    }
    double[] jumps = Arrays.stream(changes).filter(change -> change != 0).toArray();
    return Math.sqrt(Arrays.stream(jumps).map(jump -> jump * jump).average().orElse(0))
        > 0.6 * deviation();
  }

  /** Whether it has several levels, and moves from one to the next in most of its many changes. */
  private boolean isQuantised() {
    double[] jumps =
        Arrays.stream(changes).filter(change -> change != 0).map(Math::abs).sorted().toArray();
    double range = figures().getMax() - figures().getMin();
    return jumps.length > 10
        && jumps[jumps.length / 2] < 1.5 * jumps[jumps.length / 10]
        && range > 2.5 * jumps[jumps.length / 2];
  }

  /** The root mean square of the changes over the standard deviation: 1.4 for white noise. */
  double roughness() {
    return Math.sqrt(Arrays.stream(changes).map(change -> change * change).average().orElse(0))
        / deviation();
  }

  /** The largest change over the standard deviation. */
  double jumpiness() {
    return Arrays.stream(changes).map(Math::abs).max().orElse(0) / deviation();
  }

  /** Whether its largest change is far beyond what noise would give. */
  boolean hasSpikes() {
    return jumpiness() > 5 * roughness();
  }

  double deviation() {
    double mean = figures().getAverage();
    return Math.sqrt(
        Arrays.stream(known).map(value -> (value - mean) * (value - mean)).average().orElse(0));
  }

  /** The median distance from another series, as a share of this one's spread. */
  double distanceFrom(Series other) {
    double[] gaps =
        IntStream.range(0, values.length)
            .mapToDouble(k -> Math.abs(values[k] - other.values[k]))
            .filter(Double::isFinite)
            .toArray();
    return gaps.length == 0 ? Double.POSITIVE_INFINITY : quantile(gaps, 0.5) / deviation();
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * sorted.length)];
  }
}
