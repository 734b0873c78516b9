package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts the iterations, decides when they end, and picks the result. */
final class StoppingRule {
  /** A measure makes progress when it falls below this share of its record. */
  private static final double PROGRESS = 0.9;

  private static final int PATIENCE_FAR = 8;
  private static final int PATIENCE_NEAR = 4;

  /** How much larger than the present x an optimal one is allowed to be, in a lower bound. */
  private static final double GROWTH = 10;

  private final long begin = System.nanoTime();
  private final SolverOptions options;
  private final BestIterates best;
  private final double[] records = new double[5];
  private boolean dualSeen;
  private int iterations;
  private int idle;

  /** A rule whose clock starts now. */
  StoppingRule(SolverOptions options) {
    this.options = options;
    best = new BestIterates(options.tolerance());
  }

  /** The error at which a solve has converged. */
  double aim() {
    return options.tolerance() / 10;
  }

  /** The same for a ray. Rays are checked term by term, which asks more than their norms show. */
  double rayAim() {
    return Math.min(options.tolerance(), 1e-7) / 1e5;
  }

  /** Whether some iterate was good enough for the caller, if not for the aim. */
  boolean isSatisfied() {
    return best.suffice();
  }

  /** Whether the best iterate falls short, and by more than a feasible x makes up for. */
  boolean wantsAnotherTry() {
    return !isSatisfied() && !best.isFeasibleAndClose();
  }

  /** Whether an approximate solution has not been bettered in a few iterations. */
  boolean isStagnant() {
    return idle > 1 && !best.areFar();
  }

  /** Measures progress afresh, from a new starting point. */
  void start() {
    Arrays.fill(records, Double.POSITIVE_INFINITY);
    dualSeen = false;
    idle = 0;
  }

  /** Counts an iteration, and tells the caller of it. */
  void count(Residuals residuals) {
    options.progress().accept(residuals.toIteration(++iterations));
  }

  /** Why to stop at this iterate, which may be {@code feasible} but for rounding; null to go on. */
  @Nullable Stop judge(Program program, Residuals residuals, boolean feasible) {
    if (residuals.worstError() <= aim()) {
      return Stop.CONVERGED;
    }
    if (Dense.largest(program.cost) == 0 && program.isFeasible()) {
      // With no objective any feasible x is optimal, and Y = 0 proves it.
      program.clearDual();
      return Stop.CONVERGED;
    }
    if (decides(program, residuals)) {
      return Stop.DECIDED;
    }
    best.offerPoint(program, residuals, feasible);
    dualSeen |= residuals.scaledDualError <= aim();
    if (isRay(
        program, Stop.INFEASIBLE, residuals.dualRayError, feasible || best.hasFeasiblePoint())) {
      return Stop.INFEASIBLE;
    }
    if (isRay(program, Stop.UNBOUNDED, residuals.primalRayError, dualSeen)) {
      return Stop.UNBOUNDED;
    }
    if (options.isCancelled()) {
      return Stop.CANCELLED;
    }
    if (iterations >= options.iterationLimit()) {
      return Stop.ITERATION_LIMIT;
    }
    if (System.nanoTime() - begin > options.timeLimit().toNanos()) {
      return Stop.TIME_LIMIT;
    }
    idle = madeProgress(residuals, feasible) ? 0 : idle + 1;
    int patience = isSatisfied() ? 1 : best.areFar() ? PATIENCE_FAR : PATIENCE_NEAR;
    return idle > patience || !Double.isFinite(residuals.worstError()) ? Stop.STALLED : null;
  }

  /** The program's iterate if it settled the question, or else the best earlier one. */
  Attempt result(Program program, Stop stop) {
    boolean settled =
        stop == Stop.CONVERGED
            || stop == Stop.DECIDED
            || stop == Stop.INFEASIBLE
            || stop == Stop.UNBOUNDED;
    return settled
        ? new Snapshot(program).toAttempt(stop, iterations)
        : best.result(stop, iterations);
  }

  private boolean isRay(Program program, Stop kind, double error, boolean refuted) {
    if (refuted) {
      best.refuteRay(kind);
      return false;
    }
    best.offerRay(program, kind, error);
    return error <= rayAim();
  }

  private boolean decides(Program program, Residuals residuals) {
    double threshold = options.threshold().orElse(Double.NaN);
    if (residuals.objective < threshold && program.isFeasible()) {
      return true;
    }
    return residuals.dualError <= options.tolerance()
        && residuals.dualObjective - GROWTH * residuals.dualDoubt > threshold;
  }

  /** Near a solution, the dual residual and tr(ZY) are traded for each other, so neither counts. */
  private boolean madeProgress(Residuals residuals, boolean feasible) {
    double[] measures = {
      residuals.worstError(),
      feasible ? Double.NaN : Math.max(aim() / 1e6, residuals.primalError),
      Math.min(residuals.dualRayError, residuals.primalRayError),
      best.areFar() ? Math.max(aim(), residuals.dualError) : Double.NaN,
      best.areFar() ? residuals.complementarity : Double.NaN
    };
    boolean progress = false;
    for (int k = 0; k < measures.length; k++) {
      if (measures[k] < PROGRESS * records[k]) {
        records[k] = measures[k];
        progress = true;
      }
    }
    return progress;
  }
}
