package io.github.dualgain.solver;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Backend} hands over, unchecked.
 *
 * <p>A block's matrix is one array: all its rows in turn or, for a diagonal block, the diagonal.
 * The arrays are not copied, so the back end must not touch them again.
 */
public final class Attempt {
  final Stop stop;
  final double[] x;
  final double[][] dual;
  final double @Nullable [][] slack;
  final int iterations;
  final String message;

  private Attempt(
      Stop stop,
      double[] x,
      double[][] dual,
      double @Nullable [][] slack,
      int iterations,
      String message) {
    this.stop = stop;
    this.x = x;
    this.dual = dual;
    this.slack = slack;
    this.iterations = iterations;
    this.message = message;
  }

  /** An attempt that ended at x and the dual point Y. */
  public static Attempt of(Stop stop, double[] x, double[][] dual, int iterations) {
    return new Attempt(stop, x, dual, null, iterations, "");
  }

  /** An attempt that has no point to show, with a sentence on why. */
  public static Attempt without(Stop stop, String message) {
    return new Attempt(stop, new double[0], new double[0][], null, 0, message);
  }

  /** Adds the back end's own slack Z ≈ Σ xᵢFᵢ − F₀. Without it the check takes that sum itself. */
  public Attempt withSlack(double[][] slack) {
    return new Attempt(stop, x, dual, slack, iterations, message);
  }
}
