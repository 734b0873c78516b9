package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Finds steady sines in an output that its inputs do not explain: a pump, mains hum, a rotor. */
final class Tones {
  /**
   * A line must be this many times the median power around it. Noise does that in 1 of 200 logs.
   */
  private static final double STANDS_OUT = 30;

  /** The lines of the spectrum that are taken for that median, to each side, and those left out. */
  private static final int AROUND = 16;

  private static final int OWN = 2;

  /** A swing with fewer periods in the log is a drift. */
  private static final int FEWEST_PERIODS = 5;

  /** An input with this share of its variance in one line is a periodic test signal. */
  private static final double PERIODIC = 0.25;

  private static final int MOST_ROWS = 1 << 15;

  /** The spectrum is sampled this many times as finely as it resolves. */
  private static final int PADDING = 8;

  private Tones() {}

  /** Their frequencies in radians per sample, the plainest first. */
  static List<Double> in(Fitter fitter, Shape lags) {
    ScaledLog log = fitter.log();
    int run = longest(log);
    int from = log.start(run) + 1;
    int rows = Math.min(MOST_ROWS, log.end(run) - from);
    double[] errors = new double[log.rows()];
    // A first-order equation can take up no tone, and leaves little of the response.
    fitter
        .solve(lags.withOrders(1, 0).widened(), NoiseFilter.NONE, 1)
        .equationErrors(log, fitter.output(), errors);
    double[] power = power(errors, from, rows);
    double line = 2.0 * power.length / rows;
    List<double[]> periodic =
        IntStream.range(0, log.loops())
            .mapToObj(j -> power(log.drive(j), from, rows))
            .filter(input -> isPeriodic(input, line))
            .toList();
    return IntStream.range((int) (FEWEST_PERIODS * line), (int) (power.length - OWN * line))
        .filter(k -> power[k] > power[k - 1] && power[k] >= power[k + 1])
        .filter(
            k -> power[k] >= StatUtils.max(power, (int) (k - OWN * line), (int) (2 * OWN * line)))
        .filter(k -> prominence(power, k, line) > STANDS_OUT)
        .filter(
            k -> periodic.stream().allMatch(input -> prominence(input, k, line) < STANDS_OUT / 3))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -prominence(power, k, line)))
        .limit(Shape.MOST_TONES)
        .map(
            k ->
                Math.PI
                    * (k
                        + (power[k - 1] - power[k + 1])
                            / (2 * (power[k - 1] - 2 * power[k] + power[k + 1])))
                    / power.length)
        .toList();
  }

  /**
   * An output's power in the three lowest lines of its spectrum, over that in its strongest octave.
   */
  static double lastingShare(ScaledLog log, int output) {
    int run = longest(log);
    int rows = Math.min(MOST_ROWS, log.end(run) - log.start(run));
    double[] power = power(log.signal(output), log.start(run), rows);
    int lowest = (int) (3 * 2.0 * power.length / rows);
    double strongest = 0;
    for (int from = lowest; 2 * from <= power.length; from *= 2) {
      strongest = Math.max(strongest, StatUtils.mean(power, from, from));
    }
    return StatUtils.mean(power, 0, lowest) / strongest;
  }

  private static int longest(ScaledLog log) {
    return IntStream.range(0, log.runs())
        .filter(run -> log.end(run) - log.start(run) == log.longestRun())
        .findFirst()
        .orElseThrow();
  }

  private static boolean isPeriodic(double[] power, double line) {
    int first = (int) (OWN * line);
    // Under Hann's window a line is as strong as its peak over one and a half lines.
    return first < power.length
        && 1.5 * line * StatUtils.max(power, first, power.length - first)
            > PERIODIC * StatUtils.sum(power);
  }

  private static double prominence(double[] power, int at, double line) {
    double[] around =
        IntStream.rangeClosed(-AROUND, AROUND)
            .filter(k -> Math.abs(k) > OWN)
            .map(k -> (int) (at + k * line))
            .filter(k -> k > line && k < power.length)
            .mapToDouble(k -> power[k])
            .sorted()
            .toArray();
    return around.length < AROUND / 2 ? 0 : power[at] / around[around.length / 2];
  }

  /** The periodogram under Hann's window, from 0 to π. */
  private static double[] power(double[] signal, int from, int rows) {
    double[][] parts = new double[2][Integer.highestOneBit(PADDING * rows)];
    double mean = StatUtils.mean(signal, from, rows);
    for (int t = 0; t < rows; t++) {
      parts[0][t] = (signal[from + t] - mean) * Math.pow(Math.sin(Math.PI * (t + 0.5) / rows), 2);
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    return IntStream.range(0, parts[0].length / 2)
        .mapToDouble(k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k])
        .toArray();
  }
}
