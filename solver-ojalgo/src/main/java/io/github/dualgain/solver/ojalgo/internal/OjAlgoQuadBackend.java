package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;

/**
 * The reference for accuracy, which aims at errors of 1e-18 however loose the tolerance. Get it
 * with {@code Solvers.named("ojalgo-quad")}.
 */
public final class OjAlgoQuadBackend implements Backend {
  /** For {@link java.util.ServiceLoader}. ojAlgo is not loaded before the first solve. */
  public OjAlgoQuadBackend() {}

  @Override
  public String name() {
    return "ojalgo-quad";
  }

  @Override
  public String description() {
    return "The same method as ojalgo in 128-bit numbers: slow, and the reference for accuracy";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    return InteriorPoint.solveInQuadruples(sdp, options);
  }
}
