package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.cone.LineSearch;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/** Mehrotra's predictor-corrector method with the HKM direction, from one infeasible start. */
final class InteriorPoint {
  /** How the last step went: an ordinary one that was long or short, or a self-dual one. */
  private enum Mode {
    LONG_STEPS,
    SHORT_STEPS,
    SELF_DUAL
  }

  private static final double PREDICTOR_PRECISION = 0.3;
  private static final double CORRECTOR_PRECISION = 0.2;

  /** Once a step needs this many refinements, an unrefined prediction misleads the corrector. */
  private static final int INEXACT = 3;

  /**
   * Once a step needs this many refinements, it is too costly to go on in mere hope, or beyond what
   * the caller needs.
   */
  private static final int LABORIOUS = 10;

  /** An ordinary step below this length is short. */
  private static final double SHORT = 0.3;

  private static final double LEAST_CENTRING = 0.25;

  private final Program program;
  private final StoppingRule stopping;
  private final Residuals residuals;
  private final NewtonSystem newton;
  private final LineSearch slacks;
  private final LineSearch duals;
  private final SelfDualSteps selfDual;

  /** Whether a full primal step was taken, so that R holds only rounding errors. */
  private boolean feasible;

  /** The rounds of refinement that the last step needed. */
  private int refinements;

  private Mode mode = Mode.LONG_STEPS;

  /** Moves the program to a start in these units. */
  InteriorPoint(
      Program program, Equilibration units, Equilibration.Start start, StoppingRule stopping) {
    this.program = program;
    this.stopping = stopping;
    units.start(start);
    stopping.start();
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
    selfDual = new SelfDualSteps(program, residuals, newton, slacks, duals);
  }

  /** Iterates until there is a reason to stop, with ordinary steps wherever they do well. */
  Stop run() {
    residuals.update();
    return iterate(this::step);
  }

  /**
   * The same with self-dual steps alone. They remove R no faster than the gap, which keeps Y
   * bounded where no x is strictly feasible.
   */
  Stop runSelfDual() {
    residuals.update();
    selfDual.takeOver();
    return iterate(() -> jumpToRay() || selfDual.step(stopping.aim()));
  }

  private Stop iterate(BooleanSupplier step) {
    for (boolean first = true; ; first = false) {
      Stop stop = stopping.judge(program, residuals, feasible);
      if (stop != null) {
        return stop;
      }
      if (isPastUsefulPrecision() || !newton.factor()) {
        return Stop.STALLED;
      }
      if (first && UnconstrainedRay.alongDependence(program, newton)) {
        return Stop.UNBOUNDED;
      }
      if (!step.getAsBoolean()) {
        return Stop.STALLED;
      }
      residuals.update();
      stopping.count(residuals);
    }
  }

  private boolean isPastUsefulPrecision() {
    return refinements >= LABORIOUS && (stopping.isSatisfied() || stopping.isStagnant());
  }

  /**
   * Takes the kind of step that suits the iterate; false if it is stuck. Ordinary steps are cheaper
   * and make x strictly feasible, but they shrink to nothing where there is no such x nearby.
   */
  private boolean step() {
    if (jumpToRay()) {
      return true;
    }
    if (mode == Mode.SELF_DUAL) {
      return selfDual.hasSettled() ? ordinaryStep() : selfDual.step(stopping.aim());
    }
    if (feasible || (mode == Mode.LONG_STEPS && !suggestsInfeasibility())) {
      return ordinaryStep();
    }
    mode = Mode.SELF_DUAL;
    selfDual.takeOver();
    return selfDual.step(stopping.aim());
  }

  /** Whether tr(F₀Y) is positive, and would stay so if Y had no traces, as a ray has none. */
  private boolean suggestsInfeasibility() {
    return residuals.dualObjective > Math.max(0, Dense.dot(residuals.traces, program.x));
  }

  /** Projects Y onto A(Y) = 0, if that proves infeasibility at once. */
  private boolean jumpToRay() {
    if (feasible || !suggestsInfeasibility()) {
      return false;
    }
    double[] traces = residuals.traces;
    double allowed = Math.min(1, stopping.rayAim() / residuals.dualRayError) / 4;
    newton.project(traces);
    if (!duals.admits(1 - allowed)) {
      return false;
    }
    newton.refine(traces, allowed * Dense.norm(traces));
    return program.dualObjectiveSlope() > -residuals.dualObjective / 2
        && duals.move(1 - allowed) > 0;
  }

  /** Moves each side as far as it can go; false if neither can move. */
  private boolean ordinaryStep() {
    double aim = stopping.aim();
    newton.aimAtOptimum(!feasible || residuals.primalError > aim / 10);
    newton.direct(1, 1, residuals.traces);
    if (refinements >= INEXACT) {
      refine(10 * Math.max(residuals.dualError, aim));
    }
    double[] predicted = onBothSides(side -> side.length(1, PREDICTOR_PRECISION));
    double primal = predicted[0];
    double dual = predicted[1];

    newton.aimAtCentre(targetGap(primal, dual) / program.order);
    newton.direct(1, 1, residuals.traces);
    refinements = refine(Math.max(residuals.dualError / (10 * dual), aim / 2));

    double fraction = LineSearch.fraction(Math.min(primal, dual));
    double[] taken = onBothSides(side -> side.move(side.length(fraction, CORRECTOR_PRECISION)));
    primal = taken[0];
    dual = taken[1];
    if (primal > 0) {
      Dense.add(primal, newton.dx, program.x);
    }
    mode = Math.min(primal, dual) < SHORT ? Mode.SHORT_STEPS : Mode.LONG_STEPS;
    feasible |= primal == 1;
    return primal > 0 || dual > 0;
  }

  /** A length for the slacks and one for the dual points, which are found side by side. */
  private double[] onBothSides(ToDoubleFunction<LineSearch> search) {
    double[] lengths = new double[2];
    program.team.run(2, k -> lengths[k] = search.applyAsDouble(k == 0 ? slacks : duals));
    return lengths;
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
      predicted += primal * cone.inner(cone.slack().step(), cone.dual().point());
      predicted += dual * cone.inner(cone.slack().point(), cone.dual().step());
      predicted += primal * dual * cone.inner(cone.slack().step(), cone.dual().step());
    }
    double shorter = Math.min(primal, dual);
    double centring =
        StrictMath.pow(Math.max(0, predicted / gap), Math.max(1, 3 * shorter * shorter));
    if (!feasible && residuals.objective - residuals.dualObjective < gap / 2) {
      // The residuals rival tr(ZY). Unless they fall faster, x reaches the optimum from outside.
      centring = Math.max(centring, LEAST_CENTRING);
    }
    double floor = (refinements >= LABORIOUS ? 3 : 0.3) * stopping.aim() * residuals.objectiveScale;
    return Math.min(gap, Math.max(centring * gap, floor));
  }
}
