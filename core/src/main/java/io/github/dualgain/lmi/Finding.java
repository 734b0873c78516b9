package io.github.dualgain.lmi;

import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Status;
import java.util.Optional;

/**
 * What was shown about a {@link Formulation}.
 *
 * @param outcome the verdict
 * @param result the back end's result that it rests on
 * @param point the checked point, in the back end's variables
 * @param bounding whether the result's bounds are those of the problem itself
 */
record Finding(Outcome outcome, Solution result, Optional<double[]> point, boolean bounding) {
  static Finding without(Outcome outcome, Solution result) {
    return new Finding(outcome, result, Optional.empty(), false);
  }

  static Finding at(double[] point, boolean optimal, Solution result, boolean bounding) {
    return new Finding(
        optimal ? Outcome.OPTIMAL : Outcome.FEASIBLE, result, Optional.of(point), bounding);
  }

  /** A back end's result at its word, but for whether its point passed the check. */
  static Finding of(Solution result, boolean valid, boolean optimal, boolean bounding) {
    if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
      return without(
          result.status() == Status.INFEASIBLE ? Outcome.INFEASIBLE : Outcome.UNBOUNDED, result);
    }
    return valid && result.dual(0).length > 0
        ? at(result.x(), optimal && result.status() == Status.OPTIMAL, result, bounding)
        : new Finding(Outcome.STALLED, result, Optional.empty(), bounding);
  }

  /** This ray shows an unbounded problem only if the search for a feasible point found one. */
  Finding given(Finding feasibility) {
    return feasibility.point.isPresent() ? this : without(feasibility.outcome, feasibility.result);
  }
}
