package io.github.dualgain.examples;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.FirstExperiment;
import io.github.dualgain.identification.Log;
import java.util.Random;

/**
 * Stands in for your hardware: a simulated plant x⁺ = A x + B u + w with two states and one input.
 */
final class Rig {
  static final Matrix A = Matrix.of(new double[] {0.9, 0.5}, new double[] {0, 0.8});
  static final Matrix B = Matrix.column(0, 1);

  /** The standard deviation of each entry of w. */
  static final double NOISE = 0.5;

  /** With D, the performance output z = [x; 0.1 u]. */
  static final Matrix C = Matrix.identity(2).above(Matrix.zeros(1, 2));

  static final Matrix D = Matrix.column(0, 0, 0.1);

  private final Random random;
  private Matrix state = Matrix.zeros(2, 1);

  Rig(long seed) {
    random = new Random(seed);
  }

  double[] state() {
    return state.flatten();
  }

  void apply(double[] input) {
    Matrix noise = Matrix.build(2, 1, (i, j) -> NOISE * random.nextGaussian());
    state = A.times(state).plus(B.times(Matrix.column(input))).plus(noise);
  }

  /** Applies random inputs with no feedback, and returns the log. */
  Log excite(int steps) {
    double[][] inputs =
        FirstExperiment.within(new double[] {-1}, new double[] {1}).inputs(steps, 1).toArray();
    double[][] states = new double[steps + 1][];
    for (int k = 0; k < steps; k++) {
      states[k] = state();
      apply(inputs[k]);
    }
    states[steps] = state();
    return Log.of(states, inputs);
  }
}
