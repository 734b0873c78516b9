package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An immutable problem: minimise a 1×1 expression subject to LMIs.
 *
 * <p>A strict inequality is solved as F ⪰ margin · I, so the data should be scaled to about 1. No
 * solver is taken at its word: a point is returned only if each strict F, and each other F + margin
 * · I, has a Cholesky factor after diagonal scaling.
 */
public final class LmiProblem {
  private static final double DEFAULT_MARGIN = 1e-7;
  private static final int ATTEMPTS = 4;
  private static final double MARGIN_GROWTH = 10;

  private final Expression objective;
  private final List<Lmi> constraints;
  private final Layout layout;
  private final List<CompiledLmi> compiled;
  private final Map<Parameter, Double> parameters;
  private final double margin;

  private LmiProblem(
      Expression objective,
      List<Lmi> constraints,
      Layout layout,
      List<CompiledLmi> compiled,
      Map<Parameter, Double> parameters,
      double margin) {
    this.objective = objective;
    this.constraints = constraints;
    this.layout = layout;
    this.compiled = compiled;
    this.parameters = parameters;
    this.margin = margin;
  }

  /** Starts a problem with this 1×1 objective. */
  public static LmiProblem minimise(Expression objective) {
    if (!objective.isScalar()) {
      throw new BadInputException(
          "The objective " + objective.describe() + " must be 1×1. Take its trace, for instance.");
    }
    return new LmiProblem(
        objective, List.of(), new Layout(List.of(objective)), List.of(), Map.of(), DEFAULT_MARGIN);
  }

  /** Starts a problem that asks for any point. */
  public static LmiProblem feasibility() {
    return minimise(Expression.constant(0));
  }

  /** This problem with more constraints. */
  public LmiProblem subjectTo(Lmi... more) {
    return subjectTo(List.of(more));
  }

  /** This problem with more constraints. */
  public LmiProblem subjectTo(List<Lmi> more) {
    List<Lmi> all = new ArrayList<>(constraints);
    all.addAll(more);
    List<Expression> expressions = new ArrayList<>();
    more.forEach(lmi -> expressions.add(lmi.matrix()));
    // New variables come last in x, so the constraints compiled so far stay valid.
    Layout wider = layout.with(expressions);
    List<CompiledLmi> blocks = new ArrayList<>(compiled);
    more.forEach(lmi -> blocks.add(new CompiledLmi(lmi, wider)));
    return new LmiProblem(objective, List.copyOf(all), wider, blocks, parameters, margin);
  }

  /** This problem with a parameter's value. Nothing is compiled again. */
  public LmiProblem with(Parameter parameter, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The parameter " + parameter + " must be a finite number, but is " + value + ".");
    }
    Map<Parameter, Double> values = new HashMap<>(parameters);
    values.put(parameter, value);
    return new LmiProblem(objective, constraints, layout, compiled, values, margin);
  }

  /** This problem with another margin than 1e-7. */
  public LmiProblem withMargin(double newMargin) {
    if (!(newMargin > 0 && Double.isFinite(newMargin))) {
      throw new BadInputException("The margin must be positive, but is " + newMargin + ".");
    }
    return new LmiProblem(objective, constraints, layout, compiled, parameters, newMargin);
  }

  /** The constraints, in order. */
  public List<Lmi> constraints() {
    return constraints;
  }

  /**
   * The program that a solver gets: a block for each constraint. It omits the objective's constant.
   */
  public Sdp toSdp() {
    if (constraints.isEmpty()) {
      throw new BadInputException("An LMI problem needs at least one constraint.");
    }
    double[] cost = new double[layout.length()];
    for (Term term : objective.trace().terms()) {
      if (term instanceof Term.Weighted weighted) {
        double factor = weighted.coefficient().get(0, 0) * product(term.parameters());
        layout.forEachWeight(weighted, (index, weight) -> cost[index] += factor * weight);
      }
    }
    return Sdp.of(cost, compiled.stream().map(lmi -> lmi.toBlock(this::product, margin)).toList());
  }

  /** Solves with the default options. */
  public LmiSolution solve(Solver solver) {
    return solve(solver, SolverOptions.defaults());
  }

  /**
   * Solves, and checks the point. If a nearly right point fails the check, tries a wider margin.
   */
  public LmiSolution solve(Solver solver, SolverOptions options) {
    LmiSolution first = read(solver.solve(toSdp(), options));
    LmiSolution latest = first;
    LmiProblem wider = this;
    for (int attempt = 1; attempt < ATTEMPTS && latest.isNearMiss(); attempt++) {
      wider = wider.withMargin(wider.margin * MARGIN_GROWTH);
      latest = read(solver.solve(wider.toSdp(), options));
    }
    return latest.hasPoint() ? latest : first;
  }

  /** Checks a solution of {@link #toSdp()}, and gives its values by variable. */
  public LmiSolution read(Solution solution) {
    double[] x = solution.x();
    boolean isPoint =
        x.length == layout.length()
            && solution.status() != Status.INFEASIBLE
            && solution.status() != Status.UNBOUNDED;
    return new LmiSolution(
        this, solution, isPoint && constraints.stream().allMatch(lmi -> holds(lmi, x)));
  }

  Expression objective() {
    return objective;
  }

  Matrix evaluate(Expression expression, double[] x) {
    return expression.at(variable -> layout.read(variable, x), this::product);
  }

  private boolean holds(Lmi lmi, double[] x) {
    Matrix value = Linear.symmetrise(evaluate(lmi.matrix(), x)).times(lmi.sign());
    return Linear.cholesky(
            lmi.isStrict() ? value : value.plus(Matrix.identity(value.rows()).times(margin)))
        .isPresent();
  }

  private double product(List<Parameter> factors) {
    double product = 1;
    for (Parameter parameter : factors) {
      Double value = parameters.get(parameter);
      if (value == null) {
        throw new BadInputException(
            "The parameter " + parameter + " has no value. Give it one with LmiProblem.with.");
      }
      product *= value;
    }
    return product;
  }
}
