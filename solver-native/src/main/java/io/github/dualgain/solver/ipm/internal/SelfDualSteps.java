package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.ipm.internal.cone.LineSearch;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;

/**
 * Steps of the homogeneous self-dual method, which adds τ, κ ≥ 0 and asks for F(x) − τF₀ = Z, A(Y)
 * = τc and tr(F₀Y) − c'x = κ. Where there is a ray τ tends to 0, and the steps stay long.
 *
 * <p>The iterate is kept divided by τ. Let t be the relative change of τ, and η the share of the
 * residuals that a step removes. The step is then an ordinary one in which the residuals count η +
 * t times and ZY counts 1 + 2t times, and a length α becomes α / (1 + αt).
 */
public final class SelfDualSteps {
  private static final double PRECISION = 0.1;
  private static final double SHORTEST = 1e-9;
  private static final double LONGEST = 1e4;

  private final Program program;
  private final Residuals residuals;
  private final NewtonSystem newton;
  private final LineSearch slacks;
  private final LineSearch duals;
  private double kappa;
  private double tauStep;
  private double kappaStep;

  SelfDualSteps(
      Program program,
      Residuals residuals,
      NewtonSystem newton,
      LineSearch slacks,
      LineSearch duals) {
    this.program = program;
    this.residuals = residuals;
    this.newton = newton;
    this.slacks = slacks;
    this.duals = duals;
  }

  /** Starts these steps at the current iterate. */
  void takeOver() {
    kappa = residuals.complementarity / program.order;
  }

  /** Whether τ has stopped falling, so that there may be a solution after all. */
  boolean hasSettled() {
    return tauStep > -0.2;
  }

  /** Takes one step with the factored Newton system; false if it is stuck. */
  boolean step(double aim) {
    double mu = (residuals.complementarity + kappa) / (program.order + 1);
    newton.aimAtOptimum(true);
    double error = direct(1, 1, -kappa, 0);
    double slope = direct(1, 1, -kappa, 1) - error;
    direct(1, 1, -kappa, -error / slope);
    double predicted = length(1);

    double centring = (1 - predicted) * (1 - predicted);
    double productWeight = 1 - tauStep - tauStep * tauStep;
    double kappaTarget = centring * mu - kappa - tauStep * kappaStep;
    newton.aimAtCentre(centring * mu);
    double removal = 1 - centring;
    error = direct(removal, productWeight, kappaTarget, 0);
    direct(removal, productWeight, kappaTarget, -error / slope);
    double[] change = new double[program.x.length];
    Dense.add(removal + tauStep, residuals.dual, change);
    newton.refine(change, 0.1 * Math.max(Dense.norm(change), residuals.costScale * aim));

    return move(length(LineSearch.fraction(predicted)));
  }

  private boolean move(double longest) {
    for (double length = Math.min(1, longest); length > SHORTEST; length /= 2) {
      double tau = 1 + length * tauStep;
      if (slacks.admits(length / tau) && duals.admits(length / tau)) {
        slacks.advance(length / tau);
        duals.advance(length / tau);
        Dense.add(length / tau, newton.dx, program.x);
        kappa = (kappa + length * kappaStep) / tau;
        return true;
      }
    }
    return false;
  }

  /** Sets the step for a given t, and returns by how much it misses the equation for κ. */
  private double direct(double removal, double productWeight, double kappaTarget, double t) {
    tauStep = t;
    kappaStep = kappaTarget - kappa * t;
    newton.direct(removal + t, productWeight + 2 * t, residuals.traces);
    double gap = residuals.dualObjective - residuals.objective - kappa;
    double gapSlope = program.dualObjectiveSlope() - Dense.dot(program.cost, newton.dx);
    return (removal + t) * gap + gapSlope - (kappaStep - kappa * t);
  }

  /** The α that goes this fraction of the way to the boundary, or 1 if that is less. */
  private double length(double fraction) {
    double limit = 1 / Math.max(fraction, Math.max(-tauStep, -kappaStep / kappa));
    double divided = limit / Math.max(1 / LONGEST, 1 + limit * tauStep);
    double reach = duals.reach(slacks.reach(divided, PRECISION), PRECISION);
    return fraction * reach / (1 - reach * tauStep);
  }
}
