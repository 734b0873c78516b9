package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.benchmarks.LoggedLoop.Model;
import io.github.dualgain.internal.Linear;
import java.util.List;
import java.util.SplittableRandom;

/** Random plants under P, PI and lead control, each with at most one broken assumption. */
final class LoopCases {
  private static final double NOISE = 0.05;

  private static final List<HeldPlant> FIXED =
      List.of(
          firstOrder(0.8, 0.4, 1),
          firstOrder(0.95, 0.2, 1),
          firstOrder(1.02, 0.1, 2),
          firstOrder(0.9, 0.5, 0.6),
          new HeldPlant(
              Matrix.of(new double[] {0.8, 0.2}, new double[] {-0.1, 0.7}),
              Matrix.column(0.2, 0.4),
              Matrix.of(new double[] {0.5, 0})));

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

  /** A plant x⁺ = A x + B u, and a gain for which u = −K x holds it. */
  private record HeldPlant(Matrix a, Matrix b, Matrix gain) {}

  /**
   * The controllers take turns with the index, and the rest is drawn until the loop is stable.
   *
   * @param heavy a random plant under feedback up to dead-beat, in place of one of five fixed ones
   */
  static LoggedLoop draw(
      Fault fault, boolean probed, boolean heavy, int index, SplittableRandom random) {
    while (true) {
      LoggedLoop loop =
          loop(heavy ? randomPlant(random) : fixedPlant(random), fault, probed, index % 3, random);
      if (loop.slowestPole() < 0.99) {
        return loop;
      }
    }
  }

  private static HeldPlant fixedPlant(SplittableRandom random) {
    return FIXED.get(random.nextInt(FIXED.size()));
  }

  private static HeldPlant firstOrder(double a, double b, double gain) {
    return new HeldPlant(Matrix.column(a), Matrix.column(b), Matrix.column(gain));
  }

  /** The gain is a part of the one that brings the next state nearest to zero. */
  private static HeldPlant randomPlant(SplittableRandom random) {
    int r = random.nextInt(1, 4);
    Matrix a =
        Matrix.build(
            r, r, (i, j) -> i == j ? random.nextDouble(0.5, 1.05) : 0.2 * random.nextGaussian());
    Matrix b =
        Matrix.build(
            r,
            random.nextInt(1, Math.min(r, 2) + 1),
            (i, j) -> i == j ? between(0.1, 1, random) : 0.2 * random.nextGaussian());
    Matrix deadBeat = b.transpose().times(b).inverse().times(b.transpose()).times(a);
    return new HeldPlant(a, b, deadBeat.times(random.nextDouble(0.1, 1)));
  }

  private static LoggedLoop loop(
      HeldPlant held, Fault fault, boolean probed, int controller, SplittableRandom random) {
    Matrix a = held.a();
    Matrix b = held.b();
    int r = a.rows();
    int m = b.columns();
    if (fault == Fault.HIDDEN_STATE) {
      // The input passes a lag first. With a pole of zero, that is a row of dead time.
      double pole = random.nextBoolean() ? 0 : random.nextDouble(0.1, 0.5);
      a = a.beside(b).above(Matrix.zeros(m, r).beside(Matrix.identity(m).times(pole)));
      b = Matrix.zeros(r, m).above(Matrix.identity(m).times(1 - pole));
    }
    Matrix measured = Linear.pad(Matrix.identity(r), r, a.rows());
    return new LoggedLoop(
        new Model(a, b, measured, Matrix.zeros(r, m)),
        measured.transpose().times(NOISE),
        Matrix.identity(r).times(fault == Fault.SENSOR_NOISE ? NOISE * between(0.2, 2, random) : 0),
        fault == Fault.DRIFT ? NOISE / held.b().maxAbs() * between(0.03, 0.5, random) : 0,
        controller(controller, held.gain().times(fault == Fault.HIDDEN_STATE ? 0.7 : 1)),
        probed ? NOISE * between(1, 20, random) : 0,
        random.nextBoolean() ? 1 : 8);
  }

  /** P, PI or lead. */
  private static Model controller(int kind, Matrix gain) {
    Matrix identity = Matrix.identity(gain.rows());
    return new Model(
        identity.times(kind == 1 ? 1 : 0),
        gain,
        identity.times(kind == 0 ? 0 : kind == 1 ? 0.15 : -0.8),
        gain.times(kind == 2 ? 1.8 : 1));
  }

  /** Even in the logarithm. */
  private static double between(double low, double high, SplittableRandom random) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
