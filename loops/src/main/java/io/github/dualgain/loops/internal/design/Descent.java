package io.github.dualgain.loops.internal.design;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Lowers γ on a fixed grid by sequential quadratic programming, with no SDP. It minimises log γ
 * plus a penalty on the excess over the bounds, so it may start outside them. Where they cannot be
 * met it ends about as close to them as it can get. Every step keeps the estimate's loop stable.
 */
final class Descent {
  /** The first penalty. It is raised where the bounds are worth more than this much γ. */
  static final double PENALTY = 12;

  private static final double HIGHEST_PENALTY = 1500;
  private static final double SHORTEST_SHARE = 2e-3;

  /** A fall of the merit after which the first guess of the curvature is made anew. */
  private static final double FAR = 0.15;

  private final Unknowns unknowns;
  private final double tolerance;
  private double penalty = PENALTY;
  private double @Nullable [][] learned;

  /**
   * Prepares a descent, which may be continued on a finer grid.
   *
   * @param tolerance the relative fall of γ that is not worth a step
   */
  Descent(Goal goal, double tolerance) {
    this.unknowns = new Unknowns(goal, true);
    this.tolerance = tolerance;
  }

  /**
   * Descends from sound gains.
   *
   * @param enough a γ at which to stop, once the bounds are met
   */
  Assessment from(Assessment start, double enough) {
    Assessment at = start;
    if (isEnough(at, enough)) {
      return at;
    }
    Tangents tangents = new Tangents(at, unknowns);
    boolean fresh = learned == null;
    Assessment lastFresh = at;
    double[][] curvature = learned == null ? tangents.metric() : learned;
    for (int left = 40 + 8 * unknowns.count(); left > 0 && !isEnough(at, enough); left--) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The thread was interrupted.");
      }
      Tangents.Step step = tangents.step(curvature, penalty);
      boolean outside = step.excess > Design.TOLERANCE / 4;
      if (outside && penalty < HIGHEST_PENALTY && step.promise < 0.02 + tolerance) {
        penalty *= 5;
        continue;
      }
      // Out of reach of the bounds, only the excess matters, and not its last digits.
      boolean inside = at.excess() <= Design.TOLERANCE / 2;
      double worthwhile = outside ? penalty * 2e-5 : tolerance;
      boolean settled = (outside || inside) && step.promise < worthwhile;
      Move move = settled ? null : search(at, tangents, curvature, step);
      if (move == null) {
        // What was learned far from here may overrate the curvature, so it is forgotten once.
        if (fresh || (settled && lastFresh.merit(penalty) < at.merit(penalty) + FAR)) {
          break;
        }
        lastFresh = at;
        curvature = tangents.metric();
        fresh = true;
        continue;
      }
      Assessment sharpened = move.end.sharpened();
      if (sharpened.merit(penalty) > at.merit(penalty)) {
        // The step only seemed to gain, by hiding a peak between the grid's points.
        Assessment again = new Assessment(sharpened.grid(), at.goal(), at.gains());
        if (!again.isFinite()) {
          break;
        }
        at = again;
        tangents = new Tangents(at, unknowns);
        continue;
      }
      Tangents next = new Tangents(move.end, unknowns);
      update(curvature, move, tangents.gradientChange(move.step, next));
      at = move.end;
      tangents = next;
      fresh = false;
    }
    learned = curvature;
    return at;
  }

  private record Move(Tangents.Step step, double share, Assessment end) {}

  private static boolean isEnough(Assessment at, double enough) {
    return at.gamma() <= enough && at.excess() <= Design.TOLERANCE;
  }

  /** The whole step, then the step corrected for the bounds' curvature, then shares of it. */
  private @Nullable Move search(
      Assessment at, Tangents tangents, double[][] curvature, Tangents.Step step) {
    double merit = at.merit(penalty);
    for (double share = 1; share > SHORTEST_SHARE && step.promise > 0; share *= 0.35) {
      double needed = merit - 0.02 * share * step.promise;
      Assessment end = assess(at, step, share, share == 1 ? needed + penalty / 3 : needed);
      if (end.merit(penalty) <= needed && end.isSound()) {
        return new Move(step, share, end);
      }
      if (share == 1 && end.isFinite()) {
        Tangents.Step corrected = tangents.corrected(curvature, penalty, step, end);
        end = assess(at, corrected, 1, needed);
        if (end.merit(penalty) <= needed && end.isSound()) {
          return new Move(corrected, 1, end);
        }
      }
    }
    return null;
  }

  private Assessment assess(Assessment from, Tangents.Step step, double share, double ceiling) {
    Gains gains = unknowns.moved(from.gains(), step.change, share);
    return new Assessment(from.grid(), from.goal(), gains, penalty, ceiling);
  }

  /** The BFGS update, with Powell's damping to keep the curvature positive definite. */
  private static void update(double[][] curvature, Move move, double[] change) {
    int count = change.length;
    double[] step = new double[count];
    double[] pushed = new double[count];
    for (int i = 0; i < count; i++) {
      step[i] = move.share * move.step.change[i];
      pushed[i] = move.share * QuadraticProgram.dot(curvature[i], move.step.change);
    }
    double assumed = QuadraticProgram.dot(step, pushed);
    double seen = QuadraticProgram.dot(step, change);
    // A step that had to be cut short is no reason to lengthen the next one.
    double least = (move.share < 1 ? 1 : 0.25) * assumed;
    if (seen < least) {
      double kept = (assumed - least) / (assumed - seen);
      for (int i = 0; i < count; i++) {
        change[i] = kept * change[i] + (1 - kept) * pushed[i];
      }
      seen = least;
    }
    for (int i = 0; seen > 0 && assumed > 0 && i < count; i++) {
      for (int j = 0; j < count; j++) {
        curvature[i][j] += change[i] * change[j] / seen - pushed[i] * pushed[j] / assumed;
      }
    }
  }
}
