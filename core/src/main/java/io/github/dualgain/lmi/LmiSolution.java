package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Bounds;
import io.github.dualgain.solver.Solution;
import java.util.Optional;
import java.util.OptionalDouble;

/** The checked result of an {@link LmiProblem}. */
public final class LmiSolution {
  /** What was shown. */
  public enum Outcome {
    /** The point satisfies every constraint, and is optimal to the solver's tolerance. */
    OPTIMAL,
    /** The point satisfies every constraint, but may not be the best. */
    FEASIBLE,
    /**
     * A certificate shows that no point satisfies the constraints, with any margin that was set.
     */
    INFEASIBLE,
    /** A feasible point and a ray show that the objective can be improved without end. */
    UNBOUNDED,
    /** The solver gave neither a valid point nor a certificate. */
    STALLED
  }

  private final LmiProblem problem;
  private final Formulation formulation;
  private final Finding finding;
  private final Optional<double[]> x;

  LmiSolution(LmiProblem problem, Formulation formulation, Finding finding) {
    this.problem = problem;
    this.formulation = formulation;
    this.finding = finding;
    x = finding.point().map(formulation::expand);
  }

  /** What was shown. */
  public Outcome outcome() {
    return finding.outcome();
  }

  /** Whether there is a point that passed the check. */
  public boolean hasPoint() {
    return x.isPresent();
  }

  /**
   * The value of an expression at the point.
   *
   * @param expression a variable, or any expression in the problem's variables and parameters
   * @throws IllegalStateException if there is no point
   * @throws BadInputException if it holds a variable that the problem does not
   */
  public Matrix value(Expression expression) {
    return problem.evaluate(expression, point());
  }

  /**
   * The same as a number.
   *
   * @param expression 1×1
   * @throws IllegalStateException if there is no point
   * @throws BadInputException if it is not 1×1, or holds a variable that the problem does not
   */
  public double scalar(Expression expression) {
    if (!expression.isScalar()) {
      throw new BadInputException(expression.describe() + " is not a scalar.");
    }
    return value(expression).get(0, 0);
  }

  /**
   * The objective at the point.
   *
   * @throws IllegalStateException if there is no point
   */
  public double objective() {
    return scalar(problem.objective());
  }

  /**
   * The multiplier Y of a constraint, in the shape of its {@link Lmi#matrix()} F. Tightening an
   * inequality by Δ makes the optimum worse by about tr(YᵀΔ), so its Y is semidefinite or, if it is
   * entrywise, has no negative entry. Adding Δ to the right side of an equality does the same. Y is
   * accurate only if the outcome is optimal.
   *
   * @param constraint the very object that was given to {@link LmiProblem#subjectTo}
   * @throws IllegalStateException if there is no point, or the back end gave no multipliers
   * @throws BadInputException if the constraint is not part of the problem
   */
  public Matrix dual(Lmi constraint) {
    int index = problem.constraints().indexOf(constraint);
    if (index < 0) {
      throw new BadInputException(
          "The constraint " + constraint.name() + " is not part of this problem.");
    }
    if (!hasPoint() || finding.result().dual(0).length == 0) {
      throw new IllegalStateException(
          "There are no multipliers to read: the outcome is " + outcome() + ".");
    }
    return constraint.unpack(formulation.dual(index, finding.result()));
  }

  /**
   * Proved bounds on the optimum, with the objective's constant and sign; see {@link
   * Solution#bounds()}. They hold for the coefficients as they were compiled to doubles. There are
   * none for a problem with equalities, whose elimination rounds them further.
   */
  public Bounds bounds() {
    if (!finding.bounding() || formulation.hasEqualities()) {
      return Bounds.NONE;
    }
    Bounds proved = finding.result().bounds();
    // Strict inequalities share their optimum with the closure only if they can hold.
    OptionalDouble attained =
        hasPoint() || !formulation.hasStrict() ? proved.upper() : OptionalDouble.empty();
    return problem.sign() > 0
        ? new Bounds(shifted(proved.lower(), -1), shifted(attained, 1))
        : new Bounds(shifted(attained, -1), shifted(proved.lower(), 1));
  }

  /**
   * The solver's own result, with its errors and why it stopped. It is in the variables of {@link
   * LmiProblem#toSdp()}, unless a further program had to settle whether any point is feasible.
   */
  public Solution solverResult() {
    return finding.result();
  }

  /** The same point, for a bisection that did or did not show it to be the best. */
  LmiSolution judged(boolean optimal) {
    return new LmiSolution(
        problem,
        formulation,
        Finding.at(finding.point().orElseThrow(), optimal, finding.result(), false));
  }

  private double[] point() {
    return x.orElseThrow(
        () ->
            new IllegalStateException(
                "There is no point to read: the outcome is " + outcome() + "."));
  }

  private OptionalDouble shifted(OptionalDouble bound, int direction) {
    double constant =
        problem
            .evaluate(problem.objective(), new double[formulation.closure().variables()])
            .get(0, 0);
    return bound.stream()
        .map(value -> problem.sign() * value + constant)
        .map(
            value ->
                constant == 0 ? value : Math.nextAfter(value, direction * Double.POSITIVE_INFINITY))
        .findFirst();
  }
}
