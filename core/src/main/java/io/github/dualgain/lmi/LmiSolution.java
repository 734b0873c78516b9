package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Stop;

/** The checked result of an {@link LmiProblem}. */
public final class LmiSolution {
  /** What was shown. */
  public enum Outcome {
    /** The point satisfies every constraint, and is optimal to the solver's tolerance. */
    OPTIMAL,
    /** The point satisfies every constraint, but may not be the best. */
    FEASIBLE,
    /** A certificate shows that no point satisfies the constraints with their margin. */
    INFEASIBLE,
    /** A certificate shows that the objective has no lower bound. */
    UNBOUNDED,
    /** The solver gave neither a valid point nor a certificate. */
    STALLED
  }

  private final LmiProblem problem;
  private final Solution solution;
  private final boolean valid;

  LmiSolution(LmiProblem problem, Solution solution, boolean valid) {
    this.problem = problem;
    this.solution = solution;
    this.valid = valid;
  }

  /** What was shown. */
  public Outcome outcome() {
    return switch (solution.status()) {
      case INFEASIBLE -> Outcome.INFEASIBLE;
      case UNBOUNDED -> Outcome.UNBOUNDED;
      case OPTIMAL -> valid ? Outcome.OPTIMAL : Outcome.STALLED;
      case INACCURATE, FAILED -> valid ? Outcome.FEASIBLE : Outcome.STALLED;
    };
  }

  /** Whether there is a point that passed the check. */
  public boolean hasPoint() {
    return valid;
  }

  /**
   * The value of a variable, or of any expression in the problem's variables.
   *
   * @throws IllegalStateException if there is no point
   */
  public Matrix value(Expression expression) {
    if (!valid) {
      throw new IllegalStateException(
          "There is no point to read: the outcome is " + outcome() + ".");
    }
    return problem.evaluate(expression, solution.x());
  }

  /** The value of a 1×1 expression. */
  public double scalar(Expression expression) {
    if (!expression.isScalar()) {
      throw new BadInputException(expression.describe() + " is not a scalar.");
    }
    return value(expression).get(0, 0);
  }

  /** The objective at the point. */
  public double objective() {
    return scalar(problem.objective());
  }

  /** The solver's own result, with its errors and why it stopped. */
  public Solution solverResult() {
    return solution;
  }

  /** Whether the point failed the check although the solver came close to an optimum. */
  boolean isNearMiss() {
    return outcome() == Outcome.STALLED
        && solution.stop() != Stop.DECIDED
        && solution.dimacs().worst() < 1e-3;
  }
}
