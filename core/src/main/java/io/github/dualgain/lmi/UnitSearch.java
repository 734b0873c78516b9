package io.github.dualgain.lmi;

import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.internal.RescaledSolve;
import io.github.dualgain.solver.internal.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Solves a program in one set of units after another, all within one time limit. */
final class UnitSearch {
  /** How often the units are taken from the last point. */
  private static final int REFINEMENTS = 2;

  private final Solver solver;
  private final SolverOptions options;
  private final long start = System.nanoTime();

  /**
   * One solve.
   *
   * @param result in the program's own units
   * @param scaled in the units of the solve
   * @param rescaled whether those were chosen to suit the program
   * @param unit the objective that is 1 in them
   */
  record Trial(Solution result, Solution scaled, boolean rescaled, double unit) {
    boolean hasPoint() {
      return result.dual(0).length > 0 && !isRay();
    }

    boolean isRay() {
      return scaled.status() == Status.INFEASIBLE || scaled.status() == Status.UNBOUNDED;
    }

    /** Whether the caller has what it asked for, or wants no more, or the back end cannot run. */
    boolean isLast() {
      Stop stop = result.stop();
      return stop == Stop.DECIDED
          || stop == Stop.CANCELLED
          || stop == Stop.TIME_LIMIT
          || stop == Stop.ERROR;
    }

    double gap() {
      return Math.abs(result.objective() - result.dualObjective());
    }
  }

  UnitSearch(Solver solver, SolverOptions options) {
    this.solver = solver;
    this.options = options;
  }

  /**
   * Every solve up to the first that is enough: in balanced units, then in those of the last point,
   * and in the given units either first or last.
   */
  List<Trial> run(Sdp sdp, boolean givenFirst, Predicate<Trial> enough) {
    List<Trial> trials = new ArrayList<>();
    Predicate<Trial> ends =
        trial -> trials.add(trial) && (trial.isRay() || trial.isLast() || enough.test(trial));
    if (givenFirst && ends.test(solve(sdp))) {
      return trials;
    }
    Units units = Units.balanced(sdp);
    for (int refinement = 0; refinement <= REFINEMENTS; refinement++) {
      Trial trial = solve(sdp, units);
      if (ends.test(trial)) {
        return trials;
      }
      if (!trial.hasPoint()) {
        break;
      }
      units = units.around(sdp, trial.result.x());
    }
    if (!givenFirst) {
      trials.add(solve(sdp));
    }
    return trials;
  }

  Trial solve(Sdp sdp, Units units) {
    RescaledSolve solve = RescaledSolve.of(solver, sdp, units, rest());
    return new Trial(solve.plain(), solve.scaled(), true, units.objective());
  }

  private Trial solve(Sdp sdp) {
    Solution result = solver.solve(sdp, rest());
    return new Trial(result, result, false, 1);
  }

  private SolverOptions rest() {
    long left = options.timeLimit().toNanos() - (System.nanoTime() - start);
    return options.withTimeLimit(Duration.ofNanos(Math.max(1, left)));
  }
}
