package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts the iterations, decides when they end, and picks the result. */
final class StoppingRule {
  /** A measure makes progress when it falls below this share of its record. */
  private static final double PROGRESS = 0.9;

  private static final double ROUGH_TOLERANCE = 1e-5;
  private static final int PATIENCE_FAR = 8;
  private static final int PATIENCE_NEAR = 4;

  /** How much larger than the present x an optimal one is allowed to be, in a lower bound. */
  private static final double GROWTH = 10;

  private final long begin = System.nanoTime();
  private final SolverOptions options;
  private final double[] records = new double[5];
  private BestIterates best;
  private double objectiveUnit = 1;
  private boolean dualSeen;
  private int iterations;
  private int idle;

  /** Whether the iterate is better left to the {@link Rescue}. */
  private boolean inBadUnits;

  /** A rule whose clock starts now. */
  StoppingRule(SolverOptions options) {
    this.options = options;
    best = new BestIterates(options.tolerance());
  }

  /** Whether the caller needs only a few digits, or a yes or no. */
  boolean isRough() {
    return options.threshold().isPresent() || options.tolerance() >= ROUGH_TOLERANCE;
  }

  /** Whether the best iterate is within the tolerance only because its objective is small. */
  boolean lacksDigits() {
    return best.isFallback();
  }

  int iterations() {
    return iterations;
  }

  /** Forgets the best iterates, for a program whose objective counts in this unit. */
  void changeUnits(double unit) {
    best = new BestIterates(options.tolerance());
    objectiveUnit = unit;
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
    return !isSatisfied() && !best.isFeasibleAndClose() && !inBadUnits;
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
    options.progress().accept(residuals.toIteration(++iterations, objectiveUnit));
  }

  /** Why to stop at this iterate, which may be {@code feasible} but for rounding; null to go on. */
  @Nullable Stop judge(Program program, Residuals residuals, boolean feasible) {
    if (residuals.worstError() <= aim()) {
      if (isRough() || !residuals.measureGapByObjective(options.tolerance())) {
        return Stop.CONVERGED;
      }
      best.fallBackOn(program, residuals);
      Arrays.fill(records, Double.POSITIVE_INFINITY);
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
    inBadUnits = options.threshold().isEmpty() && residuals.suggestsBadUnits();
    int patience = isSatisfied() || inBadUnits ? 1 : best.areFar() ? PATIENCE_FAR : PATIENCE_NEAR;
    return idle > patience || !Double.isFinite(residuals.worstError()) ? Stop.STALLED : null;
  }

  /** The program's iterate if it settled the question, or else the best earlier one. */
  Optional<Outcome> result(Program program, Stop stop) {
    boolean settled =
        stop == Stop.CONVERGED
            || stop == Stop.DECIDED
            || stop == Stop.INFEASIBLE
            || stop == Stop.UNBOUNDED;
    return settled ? Optional.of(new Snapshot(program).toOutcome(stop)) : best.result(stop);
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
      best.areFar() && !inBadUnits ? residuals.complementarity : Double.NaN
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
