package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * One loop's gains at some operating points. Between them the gains are interpolated linearly, and
 * beyond the ends they stay.
 *
 * @param at the points, in rising order
 * @param gains a PID for each, all at one sample time
 */
public record GainTable(List<Double> at, List<Pid> gains) {
  /**
   * Copies the lists.
   *
   * @throws BadInputException if the points do not rise, or the gains do not fit them
   */
  public GainTable {
    at = List.copyOf(at);
    gains = List.copyOf(gains);
    for (int k = 0; k < Math.max(2, at.size()); k++) {
      if (at.size() < 2
          || gains.size() != at.size()
          || gains.get(k).kp().columns() != 1
          || gains.get(k).sampleTime() != gains.get(0).sampleTime()
          || (k > 0 && !(at.get(k) > at.get(k - 1)))) {
        throw new BadInputException(
            "A table needs two or more points in rising order, each with one loop's gains at the same sample time.");
      }
    }
  }

  /** The gains at an operating point. */
  public Pid pidAt(double point) {
    return new Pid(
        Matrix.diagonal(between(point, k -> gains.get(k).kp().get(0, 0))),
        Matrix.diagonal(between(point, k -> gains.get(k).ki().get(0, 0))),
        Matrix.diagonal(between(point, k -> gains.get(k).kd().get(0, 0))),
        between(point, k -> gains.get(k).filterTime()),
        gains.get(0).sampleTime());
  }

  /**
   * Gives a running law the gains at an operating point, with no bump. Call it before each step.
   *
   * @param point the last input, the measured output or the condition, whichever the table is for
   * @throws BadInputException if that is not finite. The law is then as it was.
   */
  public void apply(PidLaw law, double point) {
    if (!Double.isFinite(point)) {
      throw new BadInputException(
          "The operating point is "
              + point
              + ". Keep the last gains until there is a finite value.");
    }
    Pid pid = pidAt(point);
    law.setGains(pid.kp().get(0, 0), pid.ki().get(0, 0), pid.kd().get(0, 0), pid.filterTime());
  }

  /** Interpolates any value that each row has, by the row's number. */
  public double between(double point, IntToDoubleFunction ofRow) {
    int row = 0;
    while (row + 2 < at.size() && point >= at.get(row + 1)) {
      row++;
    }
    double share =
        Math.max(0, Math.min(1, (point - at.get(row)) / (at.get(row + 1) - at.get(row))));
    return share == 1
        ? ofRow.applyAsDouble(row + 1)
        : ofRow.applyAsDouble(row)
            + share * (ofRow.applyAsDouble(row + 1) - ofRow.applyAsDouble(row));
  }
}
