package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;

/** Finds a v with F(v) = 0 and c'v &lt; 0: a ray on which the iterates would only stall. */
final class UnconstrainedRay {
  /** Below this share of what it would be if nothing cancelled, the factor's vᵀMv is suspect. */
  private static final double SINGULAR = 1e-12;

  /** Below this share, a probe's vᵀMv is rounding error. */
  private static final double DEPENDENT = 1e-28;

  /** The least cosine between c and v that is more than rounding error. */
  private static final double LEAST_COSINE = 1e-9;

  private static final int REFINEMENTS = 8;

  private UnconstrainedRay() {}

  /** Moves x downhill in the variables that no constraint uses; false if none has a cost. */
  static boolean alongUnusedVariables(Program program) {
    for (int i = 0; i < program.x.length; i++) {
      program.x[i] = -Math.signum(program.cost[i]);
    }
    for (Terms block : program.terms) {
      for (int variable : block.variables) {
        program.x[variable] = 0;
      }
    }
    return Dense.largest(program.x) > 0;
  }

  /**
   * Moves x to such a v among dependent variables; false if there is none. It dominates M⁻¹c, and
   * refinement removes the rest. Only the M of a starting point is fit to tell.
   */
  static boolean alongDependence(Program program, NewtonSystem newton) {
    double[] v = newton.solve(program.cost);
    if (!(Dense.dot(program.cost, v) < SINGULAR * newton.squaredSize(v))) {
      return false;
    }
    for (int round = 0; round < REFINEMENTS; round++) {
      Dense.add(-1, newton.solve(newton.probe(v)), v);
    }
    double size = newton.squaredSize(v);
    double slope = Dense.dot(program.cost, v);
    if (!(Dense.dot(v, newton.probe(v)) < DEPENDENT * size
        && slope > LEAST_COSINE * Math.sqrt(newton.squaredCostSize() * size))) {
      return false;
    }
    Dense.mix(-1 / slope, v, 0, v, program.x, 0);
    return true;
  }
}
