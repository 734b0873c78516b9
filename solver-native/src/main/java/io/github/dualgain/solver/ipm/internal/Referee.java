package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts the iterations, decides when they end, and keeps the best iterate. */
final class Referee {
  /** Below this error an iterate counts as an approximate solution. */
  private static final double NEAR = 1e-3;

  /** A measure makes progress when it falls below this share of its record. */
  private static final double PROGRESS = 0.9;

  private static final int PATIENCE_FAR = 8;
  private static final int PATIENCE_NEAR = 4;

  /** How much larger than the present x an optimal one is allowed to be, in a lower bound. */
  private static final double GROWTH = 10;

  private final long begin = System.nanoTime();
  private final SolverOptions options;
  private final double[] records = new double[5];
  private Program.@Nullable Snapshot best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestFeasibleObjective = Double.POSITIVE_INFINITY;

  /** What the best iterate shows within the caller's tolerance, if not within the aim. */
  private @Nullable Stop shown;

  private boolean dualSeen;
  private int iterations;
  private int idle;

  /** A referee whose clock starts now. */
  Referee(SolverOptions options) {
    this.options = options;
  }

  /** The error at which a solve has converged. */
  double aim() {
    return options.tolerance() / 10;
  }

  /** Whether some iterate was good enough for the caller, if not for {@link #aim()}. */
  boolean isSatisfied() {
    return shown != null;
  }

  /** Whether no iterate has come near a solution or a ray. */
  boolean isLost() {
    return shown == null && bestError >= NEAR;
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

  /** Why to stop at this iterate, which is {@code feasible} but for rounding; null to go on. */
  @Nullable Stop judge(Program program, Residuals residuals, boolean feasible) {
    dualSeen |= residuals.scaledDualError <= aim();
    Stop verdict = verdict(residuals, feasible, aim());
    if (verdict == null && decides(program, residuals)) {
      verdict = Stop.DECIDED;
    }
    if (verdict != null) {
      best = program.snapshot();
      return verdict;
    }
    idle = madeProgress(residuals, feasible) ? 0 : idle + 1;
    keepIfBest(program, residuals, feasible);
    if (options.isCancelled()) {
      return Stop.CANCELLED;
    }
    if (iterations >= options.iterationLimit()) {
      return Stop.ITERATION_LIMIT;
    }
    if (System.nanoTime() - begin > options.timeLimit().toNanos()) {
      return Stop.TIME_LIMIT;
    }
    int patience = isSatisfied() ? 1 : isLost() ? PATIENCE_FAR : PATIENCE_NEAR;
    return idle > patience || !Double.isFinite(residuals.worstError()) ? Stop.STALLED : null;
  }

  /** The best iterate, and why the solve ended. */
  Attempt result(Stop stop) {
    if (best == null) {
      return Attempt.without(Stop.ERROR, "The numbers in this SDP overflow. Scale it.");
    }
    return best.toAttempt(stop == Stop.STALLED && shown != null ? shown : stop, iterations);
  }

  private @Nullable Stop verdict(Residuals residuals, boolean feasible, double accuracy) {
    if (residuals.worstError() <= accuracy) {
      return Stop.CONVERGED;
    }
    boolean primalSeen = feasible || bestFeasibleObjective < Double.POSITIVE_INFINITY;
    if (!primalSeen && residuals.dualRayError <= accuracy) {
      return Stop.INFEASIBLE;
    }
    return !dualSeen && residuals.primalRayError <= accuracy ? Stop.UNBOUNDED : null;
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
      isLost() ? Math.max(aim(), residuals.dualError) : Double.NaN,
      isLost() ? residuals.complementarity : Double.NaN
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

  /** Far from a solution, a feasible x with a low objective is worth more than small residuals. */
  private void keepIfBest(Program program, Residuals residuals, boolean feasible) {
    double error = residuals.worstError();
    Stop verdict = verdict(residuals, feasible, options.tolerance());
    boolean better;
    if (verdict != null || shown != null) {
      better = verdict != null && (shown == null || error < bestError);
    } else if (Math.min(error, bestError) < NEAR) {
      better = error < bestError;
    } else if (feasible) {
      better = residuals.objective < bestFeasibleObjective;
    } else {
      better = error < bestError && bestFeasibleObjective == Double.POSITIVE_INFINITY;
    }
    if (better) {
      best = program.snapshot();
      bestError = error;
      shown = verdict;
      bestFeasibleObjective = feasible ? residuals.objective : bestFeasibleObjective;
    }
  }
}
