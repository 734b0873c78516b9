package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.PointCheck.Position;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;

/**
 * An immutable problem: minimise or maximise a 1×1 expression subject to LMIs.
 *
 * <p>No solver is taken at its word. A point is returned only if each strict F has a Cholesky
 * factor, and each other inequality holds to 1e-7 of the size of its rows. The data may be in any
 * units, unless {@link #withMargin} is used.
 */
public final class LmiProblem {
  /** In {@link #toSdp}, the margin as a share of each row's size. */
  private static final double EXPORTED_MARGIN = 1e-8;

  private final Goal goal;
  private final List<Lmi> constraints;
  private final Layout layout;
  private final List<CompiledLmi> compiled;
  private final ParameterValues parameters;
  private final OptionalDouble margin;

  /** The objective times the sign is minimised. */
  private record Goal(Expression objective, int sign) {}

  private LmiProblem(
      Goal goal,
      List<Lmi> constraints,
      Layout layout,
      List<CompiledLmi> compiled,
      ParameterValues parameters,
      OptionalDouble margin) {
    this.goal = goal;
    this.constraints = constraints;
    this.layout = layout;
    this.compiled = compiled;
    this.parameters = parameters;
    this.margin = margin;
  }

  /**
   * Starts a problem.
   *
   * @param objective 1×1
   * @throws BadInputException if it has another shape
   */
  public static LmiProblem minimise(Expression objective) {
    return of(objective, 1);
  }

  /**
   * Starts a problem. A back end minimises the negative.
   *
   * @param objective 1×1
   * @throws BadInputException if it has another shape
   */
  public static LmiProblem maximise(Expression objective) {
    return of(objective, -1);
  }

  /** Starts a problem that asks for any point. */
  public static LmiProblem feasibility() {
    return minimise(Expression.constant(0));
  }

  private static LmiProblem of(Expression objective, int sign) {
    if (!objective.isScalar()) {
      throw new BadInputException(
          "The objective " + objective.describe() + " must be 1×1. Take its trace, for instance.");
    }
    return new LmiProblem(
        new Goal(objective, sign),
        List.of(),
        Layout.EMPTY.with(List.of(objective)),
        List.of(),
        ParameterValues.NONE,
        OptionalDouble.empty());
  }

  /**
   * This problem with more constraints.
   *
   * @param more the constraints, which follow those so far
   */
  public LmiProblem subjectTo(Lmi... more) {
    return subjectTo(List.of(more));
  }

  /**
   * This problem with more constraints. Each call copies the problem, so give many in one.
   *
   * @param more the constraints, which follow those so far
   */
  public LmiProblem subjectTo(List<Lmi> more) {
    List<Lmi> all = new ArrayList<>(constraints);
    all.addAll(more);
    // New variables come last in x, so the constraints compiled so far stay valid.
    Layout wider = layout.with(more.stream().map(Lmi::matrix).toList());
    List<CompiledLmi> blocks = new ArrayList<>(compiled);
    more.forEach(lmi -> blocks.add(new CompiledLmi(lmi, wider)));
    return new LmiProblem(goal, List.copyOf(all), wider, blocks, parameters, margin);
  }

  /**
   * This problem with a scalar parameter's value. Nothing is compiled again.
   *
   * @param parameter 1×1
   * @param value its value
   * @throws BadInputException if the parameter is a matrix, or the value is not finite
   */
  public LmiProblem with(Parameter parameter, double value) {
    return with(parameter, Matrix.column(value));
  }

  /**
   * This problem with a matrix parameter's value.
   *
   * @param parameter of any shape
   * @param value its value, of that shape
   * @throws BadInputException if the value has another shape, is not finite, or is not symmetric
   *     where the parameter is
   */
  public LmiProblem with(Parameter parameter, Matrix value) {
    return new LmiProblem(
        goal, constraints, layout, compiled, parameters.with(parameter, value), margin);
  }

  /**
   * This problem with each strict inequality as F ⪰ margin · I, solved in the units that it is
   * written in. The outcome is then that of this tightened problem, and a non-strict inequality may
   * be missed by the margin. So scale the data to about 1.
   *
   * @param newMargin in the units of F
   * @throws BadInputException unless it is positive and finite
   */
  public LmiProblem withMargin(double newMargin) {
    if (!(newMargin > 0 && Double.isFinite(newMargin))) {
      throw new BadInputException("The margin must be positive, but is " + newMargin + ".");
    }
    return new LmiProblem(
        goal, constraints, layout, compiled, parameters, OptionalDouble.of(newMargin));
  }

  /** The constraints, in order. */
  public List<Lmi> constraints() {
    return constraints;
  }

  /**
   * The problem as one program: a block for each inequality, with the equalities eliminated, and
   * without the objective's constant. Unless a margin is set, a strict inequality gets one of 1e-8
   * of each row's size.
   *
   * @throws BadInputException if there is no constraint, or a parameter has no value
   */
  public Sdp toSdp() {
    Formulation formulation = formulate();
    return formulation.tightened(exportedMargin(formulation));
  }

  /**
   * Solves with the default options.
   *
   * @param solver the back end
   * @throws BadInputException if there is no constraint, or a parameter has no value
   */
  public LmiSolution solve(Solver solver) {
    return solve(solver, SolverOptions.defaults());
  }

  /**
   * Solves, and checks the point. That may take several runs of the back end: in better units, or
   * to find a point that is strictly inside.
   *
   * @param solver the back end
   * @param options for each run; a threshold is one on the objective of {@link #toSdp()}
   * @throws BadInputException if there is no constraint, or a parameter has no value
   */
  public LmiSolution solve(Solver solver, SolverOptions options) {
    Formulation formulation = formulate();
    PointCheck check = new PointCheck(this, formulation);
    Finding finding =
        margin.isPresent()
            ? new FixedMarginSolve(formulation, check, margin.getAsDouble()).solve(solver, options)
            : new ScaleFreeSolve(formulation, check, solver, options).solve();
    return new LmiSolution(this, formulation, finding);
  }

  /**
   * Finds how far a parameter can go with the constraints still feasible, as in a generalised
   * eigenvalue problem. They must be feasible up to some value, and not beyond it. The solution's
   * objective is that value. It is optimal if the search reached its end, or proved infeasibility
   * within the resolution.
   *
   * @param parameter 1×1
   * @param from a value that should be feasible; if it is not, its result is returned
   * @param towards the end of the search, above or below {@code from}
   * @param resolution how near to the limit the search goes, in the parameter's units
   * @param solver the back end
   * @throws BadInputException if the problem has an objective, an end is not finite, or the
   *     resolution is not positive
   */
  public LmiSolution bisect(
      Parameter parameter, double from, double towards, double resolution, Solver solver) {
    if (goal.objective.hasVariables()) {
      throw new BadInputException(
          "A bisection has its parameter as the objective. Start the problem with feasibility().");
    }
    LmiProblem search =
        new LmiProblem(new Goal(parameter, 1), constraints, layout, compiled, parameters, margin);
    return Bisection.search(
        value -> search.with(parameter, value).solve(solver), from, towards, resolution);
  }

  /**
   * Checks a solution that was found elsewhere, and gives its values by variable. A ray is read as
   * {@code UNBOUNDED}, since only {@link #solve} can look for the feasible point that it needs.
   *
   * @param solution one of {@link #toSdp()}
   * @throws BadInputException if there is no constraint, or a parameter has no value
   */
  public LmiSolution read(Solution solution) {
    Formulation formulation = formulate();
    PointCheck check = new PointCheck(this, formulation);
    boolean valid =
        margin.isPresent()
            ? check.holdsWithin(margin.getAsDouble(), solution.x())
            : check.position(solution.x()) != Position.OUTSIDE;
    boolean unmoved =
        margin.isPresent()
            || !valid
            || solution.objective() == 0
            || formulation.marginEffect(exportedMargin(formulation), solution)
                <= SolverOptions.defaults().tolerance() * 2 * Math.abs(solution.objective());
    return new LmiSolution(this, formulation, Finding.of(solution, valid, unmoved, false));
  }

  Expression objective() {
    return goal.objective;
  }

  /** 1 to minimise, and −1 to maximise. */
  int sign() {
    return goal.sign;
  }

  Matrix evaluate(Expression expression, double[] x) {
    return expression.at(variable -> layout.read(variable, x), parameters);
  }

  private ToDoubleBiFunction<Integer, Integer> exportedMargin(Formulation formulation) {
    // With no constant and no objective all margins are alike, and a wide one is the easiest.
    double share =
        formulation.isHomogeneous() && !goal.objective.hasVariables() ? 1 : EXPORTED_MARGIN;
    return (block, row) -> margin.orElseGet(() -> share * formulation.units().row(block, row));
  }

  private Formulation formulate() {
    if (constraints.isEmpty()) {
      throw new BadInputException("An LMI problem needs at least one constraint.");
    }
    double[] cost = new double[layout.length()];
    for (Term term : goal.objective.given(parameters).trace().terms()) {
      if (term instanceof Term.Weighted weighted) {
        double factor =
            goal.sign * weighted.coefficient().get(0, 0) * parameters.product(term.parameters());
        layout.forEachWeight(weighted, (index, weight) -> cost[index] += factor * weight);
      }
    }
    return new Formulation(
        constraints, Sdp.of(cost, compiled.stream().map(lmi -> lmi.toBlock(parameters)).toList()));
  }
}
