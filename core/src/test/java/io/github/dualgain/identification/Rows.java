package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** One simulated run, which a test may damage before it is fitted. */
record Rows(double[][] states, double[][] inputs) {
  static final Matrix THETA =
      Matrix.of(new double[] {0.8, 0.3, 1, 0.2}, new double[] {-0.1, 0.6, 0, 0.7});

  /** Two states and two inputs, with noise of 0.1. */
  static Rows simulate(int steps, long seed) {
    return simulate(THETA, Matrix.identity(2).times(0.1), steps, new Random(seed));
  }

  static Rows simulate(Matrix theta, Matrix noiseFactor, int steps, Random random) {
    int n = theta.rows();
    double[][] states = new double[steps + 1][n];
    double[][] inputs = new double[steps + 1][];
    for (int k = 0; k <= steps; k++) {
      inputs[k] = gaussian(theta.columns() - n, random).flatten();
      if (k < steps) {
        Matrix regressor = Matrix.column(states[k]).above(Matrix.column(inputs[k]));
        states[k + 1] =
            theta.times(regressor).plus(noiseFactor.times(gaussian(n, random))).flatten();
      }
    }
    return new Rows(states, inputs);
  }

  static void assertClose(Matrix actual, Matrix expected, double relative) {
    assertThat(actual.shape()).isEqualTo(expected.shape());
    assertThat(actual.flatten())
        .containsExactly(expected.flatten(), within(relative * expected.maxAbs()));
  }

  Log log() {
    return Log.of(states, inputs);
  }

  Rows slice(int from, int to) {
    return new Rows(Arrays.copyOfRange(states, from, to), Arrays.copyOfRange(inputs, from, to));
  }

  /** Changes a state or, after them, an input. */
  Rows change(int column, DoubleUnaryOperator change) {
    int n = states[0].length;
    for (double[] row : column < n ? states : inputs) {
      int at = column < n ? column : column - n;
      row[at] = change.applyAsDouble(row[at]);
    }
    return this;
  }

  private static Matrix gaussian(int size, Random random) {
    return Matrix.build(size, 1, (i, j) -> random.nextGaussian());
  }
}
