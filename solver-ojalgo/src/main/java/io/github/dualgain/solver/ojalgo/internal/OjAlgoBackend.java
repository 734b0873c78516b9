package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;

/**
 * A second opinion that shares no numerics with the native solver. Get it with {@code
 * Solvers.named("ojalgo")}.
 */
public final class OjAlgoBackend implements Backend {
  /** For {@link java.util.ServiceLoader}. ojAlgo is not loaded before the first solve. */
  public OjAlgoBackend() {}

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "Self-dual interior-point method with Nesterov-Todd steps, on ojAlgo";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    return InteriorPoint.solveInDoubles(StepSolver.FACTORISATION, sdp, options);
  }
}
