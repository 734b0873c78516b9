package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.solver.Stop;
import java.util.function.DoubleFunction;

/** The furthest value of a parameter at which a problem has a point. */
final class Bisection {
  private Bisection() {}

  /** A value at which the back end stalls is passed over as infeasible, but proves nothing. */
  static LmiSolution search(
      DoubleFunction<LmiSolution> solveAt, double from, double towards, double resolution) {
    if (!(resolution > 0 && Double.isFinite(towards - from))) {
      throw new BadInputException(
          "A bisection needs finite ends and a positive resolution, but got "
              + from
              + ", "
              + towards
              + " and "
              + resolution
              + ".");
    }
    LmiSolution best = solveAt.apply(from);
    double feasible = from;
    double beyond = towards;
    double disproved = Double.POSITIVE_INFINITY;
    for (double value = towards; best.hasPoint() && value != feasible; ) {
      LmiSolution trial = solveAt.apply(value);
      if (trial.solverResult().stop() == Stop.CANCELLED) {
        break;
      }
      if (trial.hasPoint()) {
        best = trial;
        feasible = value;
      } else {
        beyond = value;
        disproved = trial.outcome() == Outcome.INFEASIBLE ? value : disproved;
      }
      value = feasible + (beyond - feasible) / 2;
      if (Math.abs(beyond - feasible) <= resolution || value == beyond) {
        break;
      }
    }
    return best.hasPoint()
        ? best.judged(feasible == towards || Math.abs(disproved - feasible) <= resolution)
        : best;
  }
}
