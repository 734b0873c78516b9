package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.benchmarks.LoggedLoop.Model;
import io.github.dualgain.internal.Linear;
import java.util.SplittableRandom;

/** Random plants under P, PI and lead control, each with at most one broken assumption. */
final class LoopCases {
  private static final double NOISE = 0.05;

  /** A, then B, then a gain that holds the plant, for each of four plants with one state. */
  private static final double[][] FIRST_ORDER = {
    {0.8, 0.4, 1}, {0.95, 0.2, 1}, {1.02, 0.1, 2}, {0.9, 0.5, 0.6}
  };

  /** What is wrong with a log. */
  enum Fault {
    NONE("sound"),
    SENSOR_NOISE("sensor noise"),
    DRIFT("drifting load"),
    HIDDEN_STATE("hidden state or dead time");

    private final String label;

    Fault(String label) {
      this.label = label;
    }

    String label() {
      return label;
    }
  }

  private LoopCases() {}

  /** The controllers take turns with the index, and the rest is drawn. */
  static LoggedLoop draw(Fault fault, boolean probed, int index, SplittableRandom random) {
    int choice = random.nextInt(FIRST_ORDER.length + (fault == Fault.HIDDEN_STATE ? 0 : 1));
    boolean twoStates = choice == FIRST_ORDER.length;
    double[] first = twoStates ? new double[] {0, 0.4, 0.5} : FIRST_ORDER[choice];
    Matrix a =
        twoStates
            ? Matrix.of(new double[] {0.8, 0.2}, new double[] {-0.1, 0.7})
            : Matrix.diagonal(first[0]);
    int r = a.rows();
    Matrix b = twoStates ? Matrix.column(0.2, first[1]) : Matrix.column(first[1]);
    double gain = first[2];
    if (fault == Fault.HIDDEN_STATE) {
      // The input passes a lag first. With a pole of zero, that is a row of dead time.
      double pole = random.nextBoolean() ? 0 : random.nextDouble(0.1, 0.5);
      a = Matrix.of(new double[] {first[0], first[1]}, new double[] {0, pole});
      b = Matrix.column(0, 1 - pole);
      gain *= 0.7;
    }
    Matrix measured = Linear.pad(Matrix.identity(r), r, a.rows());
    return new LoggedLoop(
        new Model(a, b, measured, Matrix.zeros(r, 1)),
        measured.transpose().times(NOISE),
        Matrix.identity(r).times(fault == Fault.SENSOR_NOISE ? NOISE * between(0.2, 2, random) : 0),
        fault == Fault.DRIFT ? NOISE / first[1] * between(0.03, 0.5, random) : 0,
        controller(index % 3, gain, r),
        probed ? NOISE * between(1, 20, random) : 0,
        random.nextBoolean() ? 1 : 8);
  }

  /** P, PI or lead, on the first of the measured states. */
  private static Model controller(int kind, double gain, int states) {
    Matrix first = Linear.pad(Matrix.identity(1), 1, states);
    return new Model(
        Matrix.diagonal(kind == 1 ? 1 : 0),
        first,
        Matrix.diagonal(gain * (kind == 0 ? 0 : kind == 1 ? 0.15 : -0.8)),
        first.times(kind == 2 ? 1.8 * gain : gain));
  }

  /** Even in the logarithm. */
  private static double between(double low, double high, SplittableRandom random) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
