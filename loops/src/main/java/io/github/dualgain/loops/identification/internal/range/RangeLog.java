package io.github.dualgain.loops.identification.internal.range;

import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.model.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A one-loop log, with the stretch of each signal that it covers. */
public final class RangeLog {
  /** This share of the rows at either end of a signal is taken for transients and noise. */
  private static final double FRINGE = 0.015;

  private final ScaledLog log;
  private final Shape linear;
  private final int condition;
  private final double[][] covered;

  /**
   * Takes a log.
   *
   * @param linear gives the loads' lags
   * @param condition the number of the signal that is the measured condition; 0 for none
   */
  public RangeLog(ScaledLog log, Shape linear, int condition) {
    this.log = log;
    this.linear = linear;
    this.condition = condition;
    covered = new double[1 + log.drives()][];
    for (int signal = 0; signal < covered.length; signal++) {
      double[] sorted = log.signal(signal).clone();
      Arrays.sort(sorted);
      int fringe = (int) (FRINGE * sorted.length);
      fringe = sorted[fringe] < sorted[sorted.length - 1 - fringe] ? fringe : 0;
      covered[signal] = new double[] {sorted[fringe], sorted[sorted.length - 1 - fringe]};
    }
  }

  ScaledLog log() {
    return log;
  }

  Shape linear() {
    return linear;
  }

  int condition() {
    return condition;
  }

  Knots knots(int signal, int count) {
    return new Knots(covered[signal][0], covered[signal][1], count);
  }

  /** What is covered of a signal, in its own unit. */
  public Limits.Range covered(int signal) {
    return new Limits.Range(
        unscaled(signal, covered[signal][0]), unscaled(signal, covered[signal][1]));
  }

  double unscaled(int signal, double value) {
    return log.mean(signal) + log.scale(signal) * value;
  }

  double scaled(int signal, double value) {
    return (value - log.mean(signal)) / log.scale(signal);
  }

  /** The first lag of each load. */
  List<Integer> loadLags() {
    return IntStream.range(1, linear.drives()).mapToObj(linear::lag).toList();
  }

  List<Integer> loadTaps() {
    return IntStream.range(1, linear.drives()).mapToObj(linear::taps).toList();
  }
}
