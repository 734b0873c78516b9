package io.github.dualgain.solver;

/** An immutable, checked result of a solve. */
public final class Solution {
  private final Attempt attempt;
  private final Check check;
  private final Status status;
  private final double seconds;

  Solution(Attempt attempt, Check check, Status status, double seconds) {
    this.attempt = attempt;
    this.check = check;
    this.status = status;
    this.seconds = seconds;
  }

  /** What the point is worth. */
  public Status status() {
    return status;
  }

  /** Why the back end stopped. */
  public Stop stop() {
    return attempt.stop;
  }

  /** The back end's sentence on a failure; otherwise empty. */
  public String message() {
    return attempt.message;
  }

  /** A copy of x, which is the ray if the status is unbounded, and empty if there is no point. */
  public double[] x() {
    return attempt.x.clone();
  }

  /** A copy of one block of Y, laid out as in {@link Attempt}; the ray if infeasible. */
  public double[] dual(int block) {
    return attempt.dual[block].clone();
  }

  /** The objective c'x. */
  public double objective() {
    return check.objective();
  }

  /** The dual objective tr(F₀Y). */
  public double dualObjective() {
    return check.dualObjective();
  }

  /** The errors, computed outside the back end. */
  public Dimacs dimacs() {
    return check.dimacs();
  }

  /** The iterations taken. */
  public int iterations() {
    return attempt.iterations;
  }

  /** The back end's wall-clock time. */
  public double seconds() {
    return seconds;
  }
}
