package io.github.dualgain.io.log.internal.table;

import io.github.dualgain.internal.Numbers;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Tells a signal that is written only when it changes from one that has lost samples. */
public final class OnChange {
  /** Fewer samples show no pattern. */
  private static final int FEWEST = 20;

  /**
   * A steady plant is not written for this many steps; lost samples leave shorter or fewer gaps.
   */
  private static final int LONG_GAP = 6;

  /** A held signal is never spread over more rows than this. */
  private static final int MOST_ROWS = 200_000;

  private OnChange() {}

  /**
   * The step on which to hold a signal, if it is written on change: its times are uneven, and
   * however long it was not written, it then moves by no more than it usually does.
   */
  public static OptionalDouble step(double[] times, double[] values) {
    int[] moves = IntStream.range(1, times.length).filter(k -> times[k] > times[k - 1]).toArray();
    if (moves.length < Math.max(FEWEST, 0.9 * times.length)) {
      return OptionalDouble.empty();
    }
    double[] gaps =
        Arrays.stream(moves).mapToDouble(k -> times[k] - times[k - 1]).sorted().toArray();
    double[] sizes =
        Arrays.stream(moves)
            .mapToDouble(k -> Math.abs(values[k] - values[k - 1]))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double shortest = gaps[gaps.length / 20];
    long longer = Arrays.stream(gaps).filter(gap -> gap > 1.5 * shortest).count();
    if (sizes.length < 0.8 * moves.length
        || 5 * longer < gaps.length
        || gaps[gaps.length - 1] < LONG_GAP * shortest
        || sizes[3 * sizes.length / 4] > 2.5 * sizes[sizes.length / 20]) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(Math.max(shortest, (times[times.length - 1] - times[0]) / MOST_ROWS));
  }

  /** What to tell the user. */
  public static String remark(double step) {
    return "values seem to be written only when they change, so each is held until the next, in steps of "
        + Numbers.brief(step)
        + " s.";
  }
}
