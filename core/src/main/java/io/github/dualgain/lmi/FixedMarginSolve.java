package io.github.dualgain.lmi;

import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;

/** Solves in the units given, with each strict inequality as F ⪰ margin · I. */
record FixedMarginSolve(Formulation formulation, PointCheck check, double margin) {
  private static final int ATTEMPTS = 4;
  private static final double GROWTH = 10;

  /** A point with smaller errors than this may pass the check with a wider margin. */
  private static final double NEAR = 1e-3;

  Sdp program() {
    return formulation.tightened((block, row) -> margin);
  }

  Finding read(Solution result) {
    return Finding.of(result, check.holdsWithin(margin, result.x()), true, true);
  }

  Finding solve(Solver solver, SolverOptions options) {
    Sdp sdp = program();
    Finding first = read(solver.solve(sdp, options));
    if (first.outcome() == Outcome.UNBOUNDED) {
      return first.given(
          read(solver.solve(Sdp.of(new double[sdp.variables()], sdp.blocks()), options)));
    }
    Finding latest = first;
    double wider = margin;
    for (int attempt = 1;
        attempt < ATTEMPTS && formulation.hasStrict() && isNearMiss(latest);
        attempt++) {
      wider *= GROWTH;
      latest = solveWith(wider, solver, options);
    }
    return latest.point().isPresent() ? latest : first;
  }

  private Finding solveWith(double wider, Solver solver, SolverOptions options) {
    Solution result = solver.solve(formulation.tightened((block, row) -> wider), options);
    double effect = formulation.marginEffect((block, row) -> wider - margin, result);
    boolean unmoved = effect <= options.tolerance() * (1 + Math.abs(result.objective()));
    return Finding.of(result, check.holdsWithin(margin, result.x()), unmoved, false);
  }

  private static boolean isNearMiss(Finding finding) {
    return finding.outcome() == Outcome.STALLED
        && finding.result().stop() != Stop.DECIDED
        && finding.result().dimacs().worst() < NEAR;
  }
}
