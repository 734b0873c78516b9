package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;

/**
 * The main loop of one solve: steps until an optimum or a ray shows, and keeps the best of each.
 */
final class InteriorPoint<N extends Comparable<N>> {
  /** Iterations without progress. Far from the end, the path may turn from a ray to an optimum. */
  private static final int PATIENCE = 8;

  private static final int EARLY_PATIENCE = 30;
  private static final double END_GAME = 1e-7;

  /** An error so small that a ray found after it only shows the rounding in the data. */
  private static final double SETTLED = 1e-12;

  /** In any precision, since the data are doubles and their rounding could close a finer ray. */
  private static final double CLEAR_RAY = 1e-13;

  /** The error at which a ray is worth the check's time, when nothing better can be had. */
  private static final double PLAUSIBLE_RAY = 1e-5;

  private final Embedding<N> embedding;
  private final SolverOptions options;
  private final StepSolver stepSolver;
  private final Budget budget;
  private final double goal;
  private Assessment<N> best;
  private Assessment<N> bestRay;
  private double lowestMerit = Double.POSITIVE_INFINITY;
  private double lowestError = Double.POSITIVE_INFINITY;
  private int lastProgress;
  private int iterations;

  private InteriorPoint(
      Precision<N> precision, StepSolver stepSolver, Sdp sdp, SolverOptions options) {
    this.stepSolver = stepSolver;
    this.options = options;
    budget = new Budget(options);
    embedding = new Embedding<>(precision, sdp);
    goal = precision.goal(options.tolerance());
    best = new Assessment<>(embedding, embedding.start(), 0);
    bestRay = best;
  }

  static Attempt solveInDoubles(StepSolver stepSolver, Sdp sdp, SolverOptions options) {
    return Demand.inDoubles(sdp)
        .refusal(options)
        .orElseGet(
            () -> new InteriorPoint<>(new DoublePrecision(), stepSolver, sdp, options).solve());
  }

  static Attempt solveInQuadruples(Sdp sdp, SolverOptions options) {
    return Demand.inQuadruples(sdp)
        .refusal(options)
        .orElseGet(
            () ->
                new InteriorPoint<>(
                        new QuadruplePrecision(), StepSolver.FACTORISATION, sdp, options)
                    .solve());
  }

  private Attempt solve() {
    Stop stop;
    try {
      stop = iterate();
    } catch (Halt halt) {
      stop = halt.stop;
    }
    boolean open = stop == Stop.STALLED && best.scaledError > SETTLED;
    if (open && rayError(bestRay) < Math.min(PLAUSIBLE_RAY, best.scaledError)) {
      stop = kindOfRay();
    }
    boolean ray = stop == Stop.INFEASIBLE || stop == Stop.UNBOUNDED;
    return new Answer<>(embedding, (ray ? bestRay : best).point).toAttempt(stop, iterations);
  }

  private Stop iterate() {
    Assessment<N> now = best;
    while (iterations < options.iterationLimit()) {
      NewtonStep<N> step = new NewtonStep<>(embedding, now, stepSolver, budget);
      if (options.threshold().isPresent()) {
        Assessment<N> nearby = new Assessment<>(embedding, step.projection(), iterations);
        if (decides(nearby, options.threshold().getAsDouble())) {
          best = nearby;
          return Stop.DECIDED;
        }
      }
      now = new Assessment<>(embedding, step.take(), iterations + 1);
      iterations++;
      options.progress().accept(now.account);
      remember(now);
      if (Math.max(now.error(), now.scaledError) <= goal) {
        return Stop.CONVERGED;
      }
      if (rayError(now) <= CLEAR_RAY) {
        return best.scaledError <= SETTLED ? Stop.STALLED : kindOfRay();
      }
      if (iterations - lastProgress >= (lowestMerit < END_GAME ? PATIENCE : EARLY_PATIENCE)) {
        return Stop.STALLED;
      }
    }
    return Stop.ITERATION_LIMIT;
  }

  private void remember(Assessment<N> now) {
    if (now.error() <= Math.max(best.error(), goal)) {
      best = now;
    }
    if (rayError(now) < rayError(bestRay)) {
      bestRay = now;
    }
    if (now.merit < 0.7 * lowestMerit || now.scaledError < 0.7 * lowestError) {
      lowestMerit = Math.min(lowestMerit, now.merit);
      lowestError = Math.min(lowestError, now.scaledError);
      lastProgress = iterations;
    }
  }

  private boolean decides(Assessment<N> candidate, double threshold) {
    Iteration account = candidate.account;
    if (account.objective() < threshold && embedding.isFeasible(candidate.point)) {
      return true;
    }
    return account.dualObjective() > threshold
        && Math.max(account.dualResidual(), candidate.scaledDualError) <= options.tolerance() / 100
        && candidate.point.y().stream().allMatch(y -> embedding.precision.cholesky(y).isPresent());
  }

  private Stop kindOfRay() {
    boolean infeasible = bestRay.dualRayError <= Math.max(bestRay.primalRayError, 1e3 * CLEAR_RAY);
    return infeasible ? Stop.INFEASIBLE : Stop.UNBOUNDED;
  }

  private double rayError(Assessment<N> assessment) {
    return Math.min(assessment.dualRayError, assessment.primalRayError);
  }
}
