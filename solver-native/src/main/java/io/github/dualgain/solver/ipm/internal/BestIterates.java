package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The iterate that came nearest to a solution, and the one that came nearest to a ray. */
final class BestIterates {
  /** Below this error an iterate counts as an approximate solution, or ray. */
  private static final double NEAR = 1e-3;

  /** A point within so many times the tolerance has missed it narrowly. */
  private static final double CLOSE = 30;

  private final double tolerance;
  private @Nullable Snapshot point;
  private double pointError = Double.POSITIVE_INFINITY;
  private double[] dualResidual = {};
  private double dualError;
  private double dualObjective;
  private double feasibleObjective = Double.POSITIVE_INFINITY;
  private @Nullable Snapshot ray;
  private double rayError = NEAR;
  private Stop rayKind = Stop.INFEASIBLE;

  BestIterates(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Far from a solution, a feasible x with a low objective is worth more than small residuals. */
  void offerPoint(Program program, Residuals residuals, boolean feasible) {
    double error = residuals.worstError();
    boolean better;
    if (Math.min(error, pointError) < NEAR) {
      better = error < pointError;
    } else if (feasible) {
      better = residuals.objective < feasibleObjective;
    } else {
      better = error < pointError && !hasFeasiblePoint();
    }
    if (better) {
      keep(program, residuals, error);
      feasibleObjective = feasible ? residuals.objective : feasibleObjective;
    } else if (feasible && point != null && pointError < NEAR) {
      offerPrimal(point, program, residuals);
    }
  }

  private void keep(Program program, Residuals residuals, double error) {
    point = point == null ? new Snapshot(program) : point.retake();
    pointError = error;
    dualResidual = residuals.dual.clone();
    dualError = residuals.dualError;
    dualObjective = residuals.dualObjective;
  }

  /**
   * In the last steps x still gains where Y is lost to rounding, so it is paired with the best Y.
   */
  private void offerPrimal(Snapshot kept, Program program, Residuals residuals) {
    double gap = residuals.objective - dualObjective;
    double complementarity = gap + Dense.dot(dualResidual, program.x);
    double error = Math.max(Math.abs(gap), Math.abs(complementarity)) / residuals.objectiveScale;
    error = Math.max(error, Math.max(dualError, residuals.primalError));
    if (error <= pointError && residuals.objective < feasibleObjective) {
      kept.retakePrimal();
      pointError = error;
      feasibleObjective = residuals.objective;
    }
  }

  /** Keeps this iterate until one is within the tolerance by a stricter measure. */
  void fallBackOn(Program program, Residuals residuals) {
    keep(program, residuals, tolerance);
  }

  boolean isFallback() {
    return pointError == tolerance;
  }

  void offerRay(Program program, Stop kind, double error) {
    if (error < rayError) {
      ray = ray == null ? new Snapshot(program) : ray.retake();
      rayError = error;
      rayKind = kind;
    }
  }

  /** Forgets a ray of this kind, for a feasible point has shown that there is none. */
  void refuteRay(Stop kind) {
    if (rayKind == kind) {
      ray = null;
      rayError = NEAR;
    }
  }

  boolean hasFeasiblePoint() {
    return feasibleObjective < Double.POSITIVE_INFINITY;
  }

  /** Whether the point has a feasible x, and misses the tolerance narrowly at most. */
  boolean isFeasibleAndClose() {
    return hasFeasiblePoint() && pointError <= CLOSE * tolerance;
  }

  /** Whether the point or the ray is within the caller's tolerance. */
  boolean suffice() {
    return pointError <= tolerance || (ray != null && rayError <= tolerance);
  }

  /** Whether there is neither an approximate solution nor a sufficient ray. */
  boolean areFar() {
    return pointError >= NEAR && !suffice();
  }

  /**
   * What to hand over when the iterations end for this reason, short of their aim; empty if the
   * numbers overflowed at once.
   */
  Optional<Outcome> result(Stop stop) {
    if (point == null) {
      return Optional.empty();
    }
    if (stop == Stop.STALLED && pointError <= tolerance) {
      return Optional.of(point.toOutcome(Stop.CONVERGED));
    }
    if (stop == Stop.STALLED && ray != null && (suffice() || (areFar() && !hasFeasiblePoint()))) {
      return Optional.of(ray.toOutcome(suffice() ? rayKind : stop));
    }
    return Optional.of(point.toOutcome(stop));
  }
}
