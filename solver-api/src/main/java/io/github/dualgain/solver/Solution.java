package io.github.dualgain.solver;

/** An immutable, checked result of a solve. */
public final class Solution {
  private final Status status;
  private final Stop stop;
  private final int iterations;
  private final String message;
  private final double[] x;
  private final double[][] dual;
  private final Errors errors;
  private final double seconds;

  Solution(
      Status status,
      Attempt attempt,
      String message,
      double[] x,
      double[][] dual,
      Errors errors,
      double seconds) {
    this.status = status;
    this.stop = attempt.stop;
    this.iterations = attempt.iterations;
    this.message = message;
    this.x = x;
    this.dual = dual;
    this.errors = errors;
    this.seconds = seconds;
  }

  /** What the point is worth. */
  public Status status() {
    return status;
  }

  /** Why the back end stopped. */
  public Stop stop() {
    return stop;
  }

  /** A sentence on why the status is inaccurate or failed; otherwise empty. */
  public String message() {
    return message;
  }

  /** A copy of x: empty if there is no point, and the ray with c'x = −1 if unbounded. */
  public double[] x() {
    return x.clone();
  }

  /**
   * A copy of one block of Y, laid out as in {@link Attempt}: empty if there is no point, and of
   * the ray with tr(F₀Y) = 1 if infeasible.
   */
  public double[] dual(int block) {
    return dual.length == 0 ? new double[0] : dual[block].clone();
  }

  /** The objective c'x. */
  public double objective() {
    return errors.objective();
  }

  /** The dual objective tr(F₀Y). */
  public double dualObjective() {
    return errors.dualObjective();
  }

  /** The errors, computed outside the back end. */
  public Dimacs dimacs() {
    return errors.dimacs();
  }

  /** The iterations taken. */
  public int iterations() {
    return iterations;
  }

  /** The back end's wall-clock time. */
  public double seconds() {
    return seconds;
  }
}
