package io.github.dualgain.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Backend} hands over, unchecked.
 *
 * <p>A block's matrix is one array: all its rows in turn or, for a diagonal block, the diagonal. Of
 * an asymmetric matrix, the symmetric part counts.
 */
public final class Attempt {
  final Stop stop;
  final double[] x;
  final double[][] dual;
  final int iterations;
  final String message;
  final double @Nullable [][] slack;
  final double @Nullable [] xLow;
  final double @Nullable [][] dualLow;

  /** Another solver's checked result, which {@code auto} hands on as it is. */
  final @Nullable Solution judged;

  private Attempt(
      Stop stop,
      double[] x,
      double[][] dual,
      int iterations,
      String message,
      double @Nullable [][] slack,
      double @Nullable [] xLow,
      double @Nullable [][] dualLow,
      @Nullable Solution judged) {
    this.judged = judged;
    this.stop = Objects.requireNonNull(stop, "stop");
    this.x = x;
    this.dual = dual;
    this.iterations = iterations;
    this.message = Objects.requireNonNull(message, "message");
    this.slack = slack;
    this.xLow = xLow;
    this.dualLow = dualLow;
  }

  /**
   * An attempt that ended at a point.
   *
   * @param stop why it ended
   * @param x a value for each variable
   * @param dual Y: for each block its entries row by row, or its diagonal if the block is diagonal
   * @param iterations how many it took
   */
  public static Attempt of(Stop stop, double[] x, double[][] dual, int iterations) {
    return new Attempt(stop, x, dual, iterations, "", null, null, null, null);
  }

  /**
   * An attempt that has no point to show.
   *
   * @param stop why it ended
   * @param message a sentence on why, for the user
   */
  public static Attempt without(Stop stop, String message) {
    return new Attempt(stop, new double[0], new double[0][], 0, message, null, null, null, null);
  }

  /**
   * Adds the back end's own slack Z ≈ Σ xᵢFᵢ − F₀. Without it, or if it is of no use, the check
   * takes that sum itself.
   *
   * @param slack Z, laid out as the dual point is
   */
  public Attempt withSlack(double[][] slack) {
    return new Attempt(stop, x, dual, iterations, message, slack, xLow, dualLow, null);
  }

  /**
   * Adds what x and Y lost when they were rounded to doubles. The check then measures the sums in
   * 45 digits, and takes no slack. Parts above one unit in the last place are ignored.
   *
   * @param xLow a value for each variable
   * @param dualLow laid out as the dual point is
   */
  public Attempt withLowParts(double[] xLow, double[][] dualLow) {
    return new Attempt(stop, x, dual, iterations, message, slack, xLow, dualLow, null);
  }

  static Attempt judged(Solution solution) {
    return new Attempt(
        solution.stop(), new double[0], new double[0][], 0, "", null, null, null, solution);
  }
}
