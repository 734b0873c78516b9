package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;

/**
 * The method of {@link OjAlgoBackend}, with each Newton step left to ojAlgo's convex solver. Get it
 * with {@code Solvers.named("ojalgo-convex")}.
 */
public final class OjAlgoConvexBackend implements Backend {
  /** For {@link java.util.ServiceLoader}. ojAlgo is not loaded before the first solve. */
  public OjAlgoConvexBackend() {}

  @Override
  public String name() {
    return "ojalgo-convex";
  }

  @Override
  public String description() {
    return "The same method as ojalgo, with each Newton step a QP for ojAlgo's ConvexSolver";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    return InteriorPoint.solveInDoubles(StepSolver.CONVEX, sdp, options);
  }
}
