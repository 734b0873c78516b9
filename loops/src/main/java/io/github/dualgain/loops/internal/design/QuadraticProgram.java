package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.internal.math.Products;
import java.util.Arrays;

/**
 * Minimises ½ zᵀ H z + qᵀ z subject to A z ≤ b, for a few unknowns, by Mehrotra's method. Its point
 * is only a direction to try, so it is not checked here.
 */
final class QuadraticProgram {
  private static final int STEPS = 40;
  private static final double GAP = 1e-9;

  private final double[][] hessian;
  private final double[] cost;
  private final double[][] rows;
  private final double[] bounds;
  private final double[] point;
  private final double[] slacks;
  private final double[] multipliers;
  private final double[][] factor;
  private final double[] move;
  private final double[] slackMove;
  private final double[] multiplierMove;
  private final double[] residuals;

  /** Solves, given H, q, the rows of A, and b. */
  QuadraticProgram(double[][] hessian, double[] cost, double[][] rows, double[] bounds) {
    this.hessian = hessian;
    this.cost = cost;
    this.rows = rows;
    this.bounds = bounds;
    point = new double[cost.length];
    move = new double[cost.length];
    factor = new double[cost.length][cost.length];
    slacks = new double[rows.length];
    multipliers = new double[rows.length];
    slackMove = new double[rows.length];
    multiplierMove = new double[rows.length];
    residuals = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      slacks[k] = Math.max(bounds[k], 0) + 0.3;
      multipliers[k] = 0.3 / slacks[k];
    }
    double unmet = 1;
    for (int step = 0; step < STEPS && unmet + dot(slacks, multipliers) > GAP; step++) {
      if (!factorise()) {
        break;
      }
      unmet *= 1 - advance();
    }
  }

  double[] point() {
    return point;
  }

  double multiplier(int row) {
    return multipliers[row];
  }

  /** The sum of products over the first array's length. */
  static double dot(double[] a, double[] b) {
    return Products.dot(a, 0, b, 0, a.length);
  }

  /** A predictor and a corrector step. Returns the share of the step that was taken. */
  private double advance() {
    double gap = dot(slacks, multipliers);
    Arrays.fill(slackMove, 0);
    double length = Math.min(1, direction(0));
    double predicted = 0;
    for (int k = 0; k < rows.length; k++) {
      predicted +=
          (slacks[k] + length * slackMove[k]) * (multipliers[k] + length * multiplierMove[k]);
      slackMove[k] *= length;
    }
    double ratio = predicted / gap;
    length = Math.min(1, 0.995 * direction(ratio * ratio * ratio * gap / rows.length));
    for (int i = 0; i < point.length; i++) {
      point[i] += length * move[i];
    }
    for (int k = 0; k < rows.length; k++) {
      slacks[k] += length * slackMove[k];
      multipliers[k] += length * multiplierMove[k];
    }
    return length;
  }

  /** Newton's direction towards products of this size. Returns the longest step inside. */
  private double direction(double target) {
    for (int i = 0; i < point.length; i++) {
      move[i] = -cost[i] - dot(hessian[i], point);
    }
    for (int k = 0; k < rows.length; k++) {
      multiplierMove[k] = target - slackMove[k] * multiplierMove[k];
      double weight = (multiplierMove[k] + multipliers[k] * residuals[k]) / slacks[k];
      for (int i = 0; i < point.length; i++) {
        move[i] -= weight * rows[k][i];
      }
    }
    substitute();
    double closest = 0;
    for (int k = 0; k < rows.length; k++) {
      slackMove[k] = -residuals[k] - dot(rows[k], move);
      multiplierMove[k] =
          (multiplierMove[k] - multipliers[k] * slackMove[k]) / slacks[k] - multipliers[k];
      closest = Math.max(closest, -slackMove[k] / slacks[k]);
      closest = Math.max(closest, -multiplierMove[k] / multipliers[k]);
    }
    return 1 / closest;
  }

  /** Cholesky's factor of H + Aᵀ diag(multiplier / slack) A. */
  private boolean factorise() {
    for (int i = 0; i < point.length; i++) {
      System.arraycopy(hessian[i], 0, factor[i], 0, i + 1);
    }
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      residuals[k] = dot(row, point) + slacks[k] - bounds[k];
      double weight = multipliers[k] / slacks[k];
      for (int i = 0; i < point.length; i++) {
        double scaled = weight * row[i];
        double[] target = factor[i];
        for (int j = 0; j <= i; j++) {
          target[j] += scaled * row[j];
        }
      }
    }
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = factor[i][j];
        for (int k = 0; k < j; k++) {
          sum -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(sum) : sum / factor[j][j];
      }
      if (!(factor[i][i] > 0 && Double.isFinite(factor[i][i]))) {
        return false;
      }
    }
    return true;
  }

  private void substitute() {
    for (int i = 0; i < move.length; i++) {
      for (int k = 0; k < i; k++) {
        move[i] -= factor[i][k] * move[k];
      }
      move[i] /= factor[i][i];
    }
    for (int i = move.length - 1; i >= 0; i--) {
      move[i] /= factor[i][i];
      for (int k = 0; k < i; k++) {
        move[k] -= factor[i][k] * move[i];
      }
    }
  }
}
