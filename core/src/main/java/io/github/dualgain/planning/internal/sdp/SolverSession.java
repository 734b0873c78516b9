package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.SolverFailureException;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** Solves LMI problems for one question, and remembers why those without a point had none. */
public final class SolverSession {
  /** A point with a larger DIMACS error is feasible, but says little about the minimum. */
  private static final double NEAR_MINIMUM = 1e-3;

  private final Solver solver;
  private final AtomicInteger infeasible = new AtomicInteger();
  private final AtomicInteger stalled = new AtomicInteger();
  private volatile String lastStall = "";

  /** Starts with a clean record. */
  public SolverSession(Solver solver) {
    this.solver = solver;
  }

  /** Whether some problem was proved infeasible. */
  public boolean provedInfeasible() {
    return infeasible.get() > 0;
  }

  /** A sentence on which happened: a proof of infeasibility, a stall, or both. */
  public String account() {
    if (stalled.get() == 0) {
      return "The solver proved the design problem infeasible.";
    }
    return provedInfeasible()
        ? "The solver proved "
            + infeasible
            + " design problems infeasible, and stalled on "
            + stalled
            + "."
        : "The solver "
            + solver.name()
            + " stalled, which does not show that there is no solution. "
            + lastStall;
  }

  /** The failure to report when a problem that should have a solution gave none. */
  public SolverFailureException failure(String job) {
    return new SolverFailureException(
        "Could not " + job + ". " + account() + " Try another back end.");
  }

  /** The solution, if it has a checked point. */
  Optional<LmiSolution> solve(LmiProblem problem) {
    return note(problem.solve(solver));
  }

  /** The solution, if it has a checked point near the minimum. Any other point is a stall. */
  Optional<LmiSolution> minimise(LmiProblem problem) {
    Optional<LmiSolution> found = solve(problem);
    if (found.isEmpty() || found.get().solverResult().dimacs().worst() <= NEAR_MINIMUM) {
      return found;
    }
    noteStall(found.get().solverResult());
    return Optional.empty();
  }

  /**
   * Whether a checked point has its objective at or below the bound. Stops as soon as that is
   * known.
   */
  boolean reaches(LmiProblem problem, double bound) {
    return note(problem.solve(solver, SolverOptions.defaults().withThreshold(bound)))
        .filter(point -> point.objective() <= bound)
        .isPresent();
  }

  private Optional<LmiSolution> note(LmiSolution solution) {
    Solution result = solution.solverResult();
    if (result.stop() == Stop.CANCELLED) {
      throw new CancellationException("The thread was interrupted.");
    }
    if (solution.outcome() == LmiSolution.Outcome.INFEASIBLE) {
      infeasible.incrementAndGet();
    } else if (!solution.hasPoint()) {
      noteStall(result);
    }
    return Optional.of(solution).filter(LmiSolution::hasPoint);
  }

  private void noteStall(Solution result) {
    stalled.incrementAndGet();
    lastStall = result.message().isEmpty() ? "Its point failed the check." : result.message();
  }
}
