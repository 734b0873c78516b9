package io.github.dualgain.solver;

import io.github.dualgain.solver.internal.check.Errors;
import io.github.dualgain.solver.internal.proof.LazyBounds;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An immutable, checked result of a solve. */
public final class Solution {
  /** The relative distance within which bounds confirm an objective. */
  private static final double CONFIRMED = 1e-4;

  private final String solver;
  private final Status status;
  private final Stop stop;
  private final int iterations;
  private final String message;
  private final double[] x;
  private final double[][] dual;
  private final Errors errors;
  private final @Nullable LazyBounds bounds;
  private final double seconds;

  Solution(
      String solver,
      Status status,
      Stop stop,
      int iterations,
      String message,
      double[] x,
      double[][] dual,
      Errors errors,
      @Nullable LazyBounds bounds,
      double seconds) {
    this.solver = solver;
    this.bounds = bounds;
    this.status = status;
    this.stop = stop;
    this.iterations = iterations;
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

  /**
   * Proved bounds on the optimum, whatever the status: upper from a feasible x, lower from a
   * feasible Y, each at or near this point. They hold for the numbers of {@link Block#entries()}. A
   * ray has none. They are worked out at the first call, which may cost as much as the solve.
   */
  public Bounds bounds() {
    return bounds == null ? Bounds.NONE : new Bounds(bounds.lower(), bounds.upper());
  }

  /**
   * Why {@link #objective()} is not to be trusted, if it is not: it lies outside the {@link
   * #bounds()}, or it is not optimal and they do not confirm four digits of it. Empty without an
   * objective.
   */
  public Optional<String> doubt() {
    if (bounds == null) {
      return Optional.empty();
    }
    Bounds proved = bounds();
    double value = objective();
    double outside =
        Math.max(proved.lower().orElse(value) - value, value - proved.upper().orElse(value));
    double allowed = CONFIRMED * Math.abs(value);
    // An optimum of zero is missed by all of the objective, however small that is.
    boolean zero = proved.lower().orElse(0) <= 0 && proved.upper().orElse(0) >= 0;
    if (outside > allowed && !(zero && status == Status.OPTIMAL)) {
      return Optional.of("Do not trust the objective: it lies outside the proved bounds.");
    }
    return status == Status.OPTIMAL || proved.worstError(value) <= allowed
        ? Optional.empty()
        : Optional.of("Do not trust the objective: no proved bounds confirm it.");
  }

  /** The name of the back end whose point this is; for {@code auto}, the one that it chose. */
  public String solver() {
    return solver;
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

  OptionalDouble upperBound() {
    return bounds == null ? OptionalDouble.empty() : bounds.upper();
  }

  Solution taking(double allSeconds) {
    return new Solution(
        solver, status, stop, iterations, message, x, dual, errors, bounds, allSeconds);
  }
}
