package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Stop;

/** Mehrotra's predictor-corrector method with the HKM direction, from one infeasible start. */
final class InteriorPoint {
  /** A step goes this far toward the boundary after a short prediction, and after a full one. */
  private static final double CAUTIOUS = 0.9;

  private static final double BOLD = 0.99;

  private static final double PREDICTOR_PRECISION = 0.3;
  private static final double CORRECTOR_PRECISION = 0.1;

  /** Once a step needs this many refinements, an unrefined prediction misleads the corrector. */
  private static final int INEXACT = 3;

  /** Once a step needs this many refinements, more accuracy than the caller needs is too dear. */
  private static final int LABORIOUS = 10;

  private final Program program;
  private final Referee referee;
  private final Residuals residuals;
  private final NewtonSystem newton;
  private final LineSearch slacks;
  private final LineSearch duals;

  /** Whether a full primal step was taken, so that R holds only rounding errors. */
  private boolean feasible;

  /** The rounds of refinement that the last step needed. */
  private int refinements;

  /** Moves the program to the start that suits these units. */
  InteriorPoint(Program program, Equilibration units, Referee referee) {
    this.program = program;
    this.referee = referee;
    units.start();
    referee.start();
    residuals = new Residuals(program, units);
    newton = new NewtonSystem(program);
    Cone.Side[] slackSides = new Cone.Side[program.cones.length];
    Cone.Side[] dualSides = new Cone.Side[program.cones.length];
    for (int b = 0; b < slackSides.length; b++) {
      slackSides[b] = program.cones[b].slack();
      dualSides[b] = program.cones[b].dual();
    }
    slacks = new LineSearch(slackSides);
    duals = new LineSearch(dualSides);
  }

  /** Iterates until there is a reason to stop. */
  Stop run() {
    residuals.update();
    while (true) {
      Stop stop = referee.judge(program, residuals, feasible);
      if (stop != null) {
        return stop;
      }
      boolean dear = referee.isSatisfied() && refinements >= LABORIOUS;
      if (dear || !newton.factor() || !(jumpToRay() || step())) {
        return Stop.STALLED;
      }
      residuals.update();
      referee.count(residuals);
    }
  }

  /**
   * Projects Y onto A(Y) = 0, if that proves infeasibility. Ordinary steps only make Y grow until c
   * is negligible, which takes longer, and near the edge of feasibility more digits than there are.
   */
  private boolean jumpToRay() {
    double[] traces = residuals.traces;
    if (feasible || residuals.dualObjective <= Math.max(0, Dense.dot(traces, program.x))) {
      return false;
    }
    double allowed = referee.aim() / (4 * residuals.dualRayError);
    newton.project(traces);
    if (!duals.admits(1 - allowed)) {
      return false;
    }
    newton.refine(traces, allowed * Dense.norm(traces));
    double gain = residuals.dualObjective;
    for (Cone cone : program.cones) {
      gain += Dense.dot(cone.constant(), cone.dual().step());
    }
    return gain > residuals.dualObjective / 2 && duals.tryMove(1 - allowed);
  }

  /** Takes one step; false if neither side can move. */
  private boolean step() {
    double aim = referee.aim();
    newton.predict(!feasible || residuals.primalError > aim / 10);
    if (refinements >= INEXACT) {
      refine(10 * Math.max(residuals.dualError, aim));
    }
    double primal = slacks.length(1, PREDICTOR_PRECISION);
    double dual = duals.length(1, PREDICTOR_PRECISION);

    newton.correct(targetGap(primal, dual) / program.order);
    refinements = refine(Math.max(residuals.dualError / (10 * dual), aim / 2));

    double fraction = CAUTIOUS + (BOLD - CAUTIOUS) * Math.min(primal, dual);
    primal = slacks.move(slacks.length(fraction, CORRECTOR_PRECISION));
    dual = duals.move(duals.length(fraction, CORRECTOR_PRECISION));
    if (primal > 0) {
      Dense.add(primal, newton.dx, program.x);
    }
    feasible |= primal == 1;
    return primal > 0 || dual > 0;
  }

  private int refine(double dualError) {
    return newton.refine(residuals.dual, dualError * residuals.costScale);
  }

  /**
   * The tr(ZY) to aim at, given how far the prediction can go. Going far below what convergence
   * needs would only make the last Schur matrix worse.
   */
  private double targetGap(double primal, double dual) {
    double gap = residuals.complementarity;
    double predicted = gap;
    for (Cone cone : program.cones) {
      predicted += primal * Dense.dot(cone.slack().step(), cone.dual().point());
      predicted += dual * Dense.dot(cone.slack().point(), cone.dual().step());
      predicted += primal * dual * Dense.dot(cone.slack().step(), cone.dual().step());
    }
    double shorter = Math.min(primal, dual);
    double centring =
        StrictMath.pow(Math.max(0, predicted / gap), Math.max(1, 3 * shorter * shorter));
    double floor = 0.3 * referee.aim() * residuals.objectiveScale;
    return Math.min(gap, Math.max(centring * gap, floor));
  }
}
