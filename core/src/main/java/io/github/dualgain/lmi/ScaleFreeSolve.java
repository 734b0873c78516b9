package io.github.dualgain.lmi;

import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.lmi.PointCheck.Position;
import io.github.dualgain.lmi.UnitSearch.Trial;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.internal.Units;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Solves so that neither the problem's units nor a margin decides the answer.
 *
 * <p>Strict inequalities have the same infimum as non-strict ones, if they can hold at all. So the
 * closure is solved first. If its point is not strictly inside, it is moved toward one that is, by
 * the least share that will do.
 */
final class ScaleFreeSolve {
  /** In units of the rows: wider than a back end's errors, and near enough to the optimum. */
  private static final double INNER_MARGIN = 1e-5;

  /**
   * The relative gap may be this many times the tolerance, which back ends hold against 1 + 2|p|.
   */
  private static final double GAP_ALLOWANCE = 10;

  private final Formulation formulation;
  private final PointCheck check;
  private final UnitSearch search;
  private final Sdp closure;
  private final double[] costs;
  private final double tolerance;

  ScaleFreeSolve(Formulation formulation, PointCheck check, Solver solver, SolverOptions options) {
    this.formulation = formulation;
    this.check = check;
    search = new UnitSearch(solver, options);
    closure = formulation.closure();
    costs = closure.objective();
    tolerance = options.tolerance();
  }

  Finding solve() {
    boolean strict = formulation.hasStrict();
    if (strict && !hasCosts() && formulation.isHomogeneous()) {
      return anyPoint();
    }
    // Without strict inequalities, one solve as given mostly does, and spares the search for units.
    List<Trial> trials = search.run(closure, !strict, this::settles);
    Trial last = trials.get(trials.size() - 1);
    if (last.scaled().status() == Status.INFEASIBLE) {
      return Finding.without(Outcome.INFEASIBLE, last.result());
    }
    if (last.isRay()) {
      return Finding.without(Outcome.UNBOUNDED, last.result()).given(anyPoint());
    }
    Trial best = best(trials);
    Position position = position(best);
    if (position == Position.INSIDE
        || (position == Position.NEARLY && (!strict || last.isLast()))) {
      return Finding.at(best.result().x(), isOptimal(best), best.result(), true);
    }
    return repaired(best, trials, strict && !last.isLast());
  }

  /** The best point is outside, or owes too much to the tolerance to show that any is inside. */
  private Finding repaired(Trial best, List<Trial> trials, boolean solveAgain) {
    double[] z = best.result().x();
    boolean outside = position(best) == Position.OUTSIDE;
    Optional<double[]> inner =
        solveAgain && outside && best.hasPoint() ? tightenedOptimum(z) : Optional.empty();
    if (inner.isEmpty()) {
      inner =
          trials.stream()
              .filter(
                  trial ->
                      position(trial) == Position.INSIDE
                          || (position(trial) == Position.NEARLY && !formulation.hasStrict()))
              .map(trial -> trial.result().x())
              .min(Comparator.comparingDouble(this::objective));
    }
    if (inner.isEmpty() && solveAgain) {
      Finding any = anyPoint();
      if (any.outcome() == Outcome.INFEASIBLE) {
        return any;
      }
      inner = any.point();
    }
    if (inner.isEmpty()) {
      return new Finding(Outcome.STALLED, best.result(), Optional.empty(), true);
    }
    double[] point = !best.hasPoint() ? inner.get() : outside ? pulledIn(z, inner.get()) : z;
    double moved = objective(point) - best.result().objective();
    boolean unmoved = moved <= tolerance * (best.unit() + 2 * Math.abs(objective(point)));
    return Finding.at(point, !hasCosts() || (isOptimal(best) && unmoved), best.result(), true);
  }

  private Trial best(List<Trial> trials) {
    Trial last = trials.get(trials.size() - 1);
    if (last.result().stop() == Stop.DECIDED || last.result().stop() == Stop.CANCELLED) {
      return last;
    }
    return Collections.min(
        trials,
        Comparator.comparing((Trial trial) -> !isOptimal(trial))
            .thenComparingDouble(trial -> isOptimal(trial) ? trial.gap() : error(trial)));
  }

  /** Whether other units are not worth a try. */
  private boolean settles(Trial trial) {
    if (!hasCosts()) {
      return position(trial) != Position.OUTSIDE || (formulation.hasStrict() && isOptimal(trial));
    }
    if (!trial.rescaled()) {
      return error(trial) <= GAP_ALLOWANCE * tolerance && position(trial) != Position.OUTSIDE;
    }
    // An objective that is still next to nothing in refined units is taken for zero.
    boolean zero =
        trial.unit() < formulation.units().objective()
            && Math.abs(trial.result().objective()) <= 1e-3 * trial.unit();
    return isOptimal(trial)
        && (zero || error(trial) <= GAP_ALLOWANCE * tolerance)
        && (formulation.hasStrict() || position(trial) != Position.OUTSIDE);
  }

  /** In the given units, an optimal status says little about an objective that is far below 1. */
  private boolean isOptimal(Trial trial) {
    if (!hasCosts() && position(trial) != Position.OUTSIDE) {
      return true;
    }
    return trial.scaled().status() == Status.OPTIMAL
        && (trial.rescaled() || error(trial) <= GAP_ALLOWANCE * tolerance);
  }

  /** The worst DIMACS error, with the gap held against the objective alone; NaN without a point. */
  private double error(Trial trial) {
    double gap = trial.gap() == 0 ? 0 : trial.gap() / Math.abs(trial.result().objective());
    return Math.max(trial.scaled().dimacs().worst(), gap);
  }

  private Position position(Trial trial) {
    return trial.hasPoint() ? check.position(trial.result().x()) : Position.OUTSIDE;
  }

  /** The optimum with a margin that follows the rows' sizes at z, if that is inside. */
  private Optional<double[]> tightenedOptimum(double[] z) {
    Units units = formulation.units().around(closure, z);
    Trial trial =
        search.solve(formulation.tightened((b, i) -> INNER_MARGIN * units.row(b, i)), units);
    return position(trial) == Position.INSIDE ? Optional.of(trial.result().x()) : Optional.empty();
  }

  /** A point that meets every constraint, or a proof that there is none, whatever the margin. */
  private Finding anyPoint() {
    boolean homogenised = formulation.hasStrict() && !formulation.isHomogeneous();
    Sdp sdp =
        homogenised
            ? formulation.homogenised()
            : Sdp.of(
                new double[costs.length], formulation.tightened(formulation.units()::row).blocks());
    List<Trial> trials = search.run(sdp, false, trial -> feasiblePoint(trial).isPresent());
    Trial last = trials.get(trials.size() - 1);
    Outcome without =
        last.scaled().status() == Status.INFEASIBLE ? Outcome.INFEASIBLE : Outcome.STALLED;
    return feasiblePoint(last)
        .map(point -> Finding.at(point, true, last.result(), !hasCosts()))
        .orElse(Finding.without(without, last.result()));
  }

  private Optional<double[]> feasiblePoint(Trial trial) {
    if (!trial.hasPoint()) {
      return Optional.empty();
    }
    double[] x = trial.result().x();
    double tau = x.length > costs.length ? x[costs.length] : 1;
    double[] z = Arrays.stream(x, 0, costs.length).map(value -> value / tau).toArray();
    Position position = check.position(z);
    // The tolerance of a non-strict inequality could make up for what a strict one lacks.
    boolean valid =
        position == Position.INSIDE
            || (position == Position.NEARLY && trial.scaled().status() == Status.OPTIMAL);
    return valid ? Optional.of(z) : Optional.empty();
  }

  /** The point on the way from outside to inside that is just inside, by halving the share. */
  private double[] pulledIn(double[] outside, double[] inside) {
    double[] nearest = inside;
    int power = 0;
    for (int stride = 32; stride >= 1; stride /= 2) {
      double share = Math.scalb(1.0, power - stride);
      double[] point = new double[inside.length];
      Arrays.setAll(point, i -> outside[i] + share * (inside[i] - outside[i]));
      if (check.position(point) != Position.OUTSIDE) {
        power -= stride;
        nearest = point;
      }
    }
    return nearest;
  }

  private boolean hasCosts() {
    return Arrays.stream(costs).anyMatch(cost -> cost != 0);
  }

  private double objective(double[] z) {
    double objective = 0;
    for (int i = 0; i < z.length; i++) {
      objective += costs[i] * z[i];
    }
    return objective;
  }
}
