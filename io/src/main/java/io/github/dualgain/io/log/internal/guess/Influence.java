package io.github.dualgain.io.log.internal.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which signal's past helps to predict which other, beyond what all the rest do (Granger
 * causality). The past is the last few rows, and then means over ever longer stretches, so that a
 * long dead time is seen too.
 */
final class Influence {
  private static final int MOST_REGRESSORS = 160;
  private static final int ROWS_FOR_EACH_REGRESSOR = 6;
  private static final int LONGEST_MEMORY = 400;

  private final int signals;
  private final double[][] later;
  private final double[][] atOnce;
  private final double[] fromAll;
  private final double[] fromRow;
  private final double[] unpredictable;
  private final double[] own;

  /**
   * Fits each signal to the past of all.
   *
   * @param series the signals, of equal length, each of which varies
   * @param rows those to predict, each above 0
   */
  Influence(List<Series> series, int[] rows) {
    signals = series.size();
    later = new double[signals][signals];
    atOnce = new double[signals][signals];
    fromAll = new double[signals];
    fromRow = new double[signals];
    unpredictable = new double[signals];
    own = new double[signals];
    int depth =
        Math.min(MOST_REGRESSORS, rows.length / ROWS_FOR_EACH_REGRESSOR) / Math.max(1, signals);
    if (depth == 0 || signals < 2) {
      return;
    }
    int[] ends = ends(depth, Math.min(LONGEST_MEMORY, rows.length / 4));
    Regression fit = new Regression(regressors(series, rows, ends));
    int width = ends.length;
    double[] all = fit.unexplained(i -> i >= signals);
    for (int cause = 0; cause < signals; cause++) {
      int chosen = cause;
      double[] without = fit.unexplained(i -> i >= signals && (i - signals) / width != chosen);
      double[] alone = fit.unexplained(i -> i >= signals && (i - signals) / width == chosen);
      double[] present = fit.unexplained(i -> i >= signals || i == chosen);
      for (int effect = 0; effect < signals; effect++) {
        later[cause][effect] = effect == cause ? 0 : fit.gain(without[effect], all[effect], width);
        atOnce[cause][effect] = effect == cause ? 0 : fit.gain(all[effect], present[effect], 1);
      }
      fromAll[cause] = fit.gain(alone[cause], all[cause], width * (signals - 1));
      fromRow[cause] = fit.gain(all[cause], fit.unexplained(i -> i != chosen)[cause], signals - 1);
      unpredictable[cause] = all[cause];
      own[cause] = alone[cause];
    }
  }

  /**
   * How much one signal's past tells of another: 0 if nothing, or else a log ratio of variances.
   */
  double of(int cause, int effect) {
    return later[cause][effect];
  }

  /** How much two signals tell of each other within a row, beyond all the past. */
  double atOnce(int one, int other) {
    return atOnce[one][other];
  }

  /** How much all the others together tell of a signal within its row, beyond all the past. */
  double atOnce(int signal) {
    return fromRow[signal];
  }

  /** The most that a signal's past tells of any other. */
  double drives(int signal) {
    return Arrays.stream(later[signal]).max().orElse(0);
  }

  /** How much the past of the others tells of a signal. */
  double driven(int signal) {
    return Math.max(
        fromAll[signal],
        IntStream.range(0, signals).mapToDouble(cause -> later[cause][signal]).max().orElse(0));
  }

  /** The logarithm of the share of a signal's variance that no past explains. */
  double unpredictable(int signal) {
    return unpredictable[signal];
  }

  /** The same for the signal's own past alone. */
  double unpredictableAlone(int signal) {
    return own[signal];
  }

  /** How many rows back each stretch of the past ends. */
  private static int[] ends(int most, int memory) {
    int count = Math.max(1, Math.min(Math.min(most, memory), 16));
    int[] ends = new int[count];
    for (int i = 0; i < count; i++) {
      int spread =
          count < 4
              ? 0
              : (int)
                  Math.pow(
                      memory,
                      (double) i * i / ((count - 1) * (count - 1)) / 2 + i / (2.0 * count - 2));
      ends[i] = Math.max(spread, i == 0 ? 1 : ends[i - 1] + 1);
    }
    return ends;
  }

  /**
   * The present of each signal, and then each signal's past. Before its start a signal is at rest.
   */
  private static List<double[]> regressors(List<Series> series, int[] rows, int[] ends) {
    List<double[]> present = new ArrayList<>();
    List<double[]> past = new ArrayList<>();
    for (Series signal : series) {
      double[] values = signal.filled();
      double[] sums = new double[values.length + 1];
      for (int k = 0; k < values.length; k++) {
        sums[k + 1] = sums[k] + (values[k] - values[0]);
      }
      present.add(Arrays.stream(rows).mapToDouble(k -> values[k]).toArray());
      for (int i = 0; i < ends.length; i++) {
        double[] stretch = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
          stretch[k] =
              sums[Math.max(0, rows[k] - (i == 0 ? 0 : ends[i - 1]))]
                  - sums[Math.max(0, rows[k] - ends[i])];
        }
        past.add(stretch);
      }
    }
    present.addAll(past);
    return present;
  }
}
