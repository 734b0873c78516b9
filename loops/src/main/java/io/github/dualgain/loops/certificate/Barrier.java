package io.github.dualgain.loops.certificate;

import java.util.Optional;

/**
 * Minimises the last of a few variables x, subject to F₀ + Σ xₖ Fₖ ≻ 0 and to 0 &lt; xₖ &lt; capₖ
 * for the others, along the central path. The search solves thousands of these, each of at most 5
 * variables and 8 rows, so it does not go through a back end.
 */
final class Barrier {
  private static final double TOLERANCE = 2e-6;
  private static final double SHRINK = 8;
  private static final int MOST_STAGES = 14;
  private static final int MOST_STEPS = 30;
  private static final double CENTRED = 0.2;

  private final Hermitian[] terms;
  private final Hermitian constant;
  private final double[] caps;
  private final int last;

  Barrier(Hermitian[] terms, Hermitian constant, double[] caps) {
    this.terms = terms;
    this.constant = constant;
    this.caps = caps;
    last = terms.length - 1;
  }

  /** Whether the matrix is positive definite at a point. */
  boolean admits(double[] point) {
    return factor(point).isPresent();
  }

  /**
   * A better point than an admitted one whose last variable is positive.
   *
   * @param enough it stops early below this value, where the point leaves room on every side
   */
  double[] minimise(double[] start, double enough) {
    double[] point = start.clone();
    double gap = start[last] / 4;
    for (int stage = 0; stage < MOST_STAGES; stage++, gap /= SHRINK) {
      int steps = 0;
      while (steps < MOST_STEPS && step(point, constant.size() / gap)) {
        steps++;
      }
      if (gap < TOLERANCE * Math.abs(point[last]) || gap < enough - point[last]) {
        break;
      }
    }
    return point;
  }

  /** One Newton step on weight × the last variable plus the barrier; false once it is centred. */
  private boolean step(double[] point, double weight) {
    Optional<Hermitian.Factor> factor = factor(point);
    if (factor.isEmpty()) {
      return false;
    }
    Hermitian[] whitened = new Hermitian[terms.length];
    double[] gradient = new double[terms.length];
    double[][] hessian = new double[terms.length][terms.length];
    for (int k = 0; k <= last; k++) {
      whitened[k] = factor.get().whiten(terms[k]);
      for (int i = 0; i < constant.size(); i++) {
        gradient[k] -= whitened[k].diagonal(i);
      }
      for (int j = 0; j <= k; j++) {
        hessian[k][j] = whitened[k].dot(whitened[j]);
      }
      if (k < last) {
        double below = 1 / point[k];
        double above = 1 / (caps[k] - point[k]);
        gradient[k] += above - below;
        hessian[k][k] += below * below + above * above;
      }
    }
    gradient[last] += weight;
    double[] ascent = solve(hessian, gradient);
    double decrement = 0;
    for (int k = 0; k <= last; k++) {
      decrement += gradient[k] * ascent[k];
    }
    if (!(decrement > CENTRED)) {
      return false;
    }
    double here = barrier(point, factor);
    double[] trial = new double[point.length];
    for (double length = 1; length > 1e-6; length /= 2) {
      for (int k = 0; k <= last; k++) {
        trial[k] = point[k] - length * ascent[k];
      }
      double change = barrier(trial, factor(trial)) - here - weight * length * ascent[last];
      if (change < -0.2 * length * decrement) {
        System.arraycopy(trial, 0, point, 0, point.length);
        return true;
      }
    }
    return false;
  }

  private double barrier(double[] point, Optional<Hermitian.Factor> factor) {
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double product = 1;
    for (int k = 0; k < last; k++) {
      double share = point[k] / caps[k];
      product *= Math.max(0, share * (1 - share));
    }
    return -factor.get().logDeterminant() - StrictMath.log(product);
  }

  private Optional<Hermitian.Factor> factor(double[] point) {
    Hermitian sum = new Hermitian(constant.size()).add(1, constant);
    for (int k = 0; k <= last; k++) {
      sum.add(point[k], terms[k]);
    }
    return sum.cholesky();
  }

  /** Solves a positive definite system, given by its lower triangle, which it overwrites. */
  private static double[] solve(double[][] lower, double[] right) {
    double[] x = right.clone();
    for (int k = 0; k < x.length; k++) {
      for (int i = k + 1; i < x.length; i++) {
        double ratio = lower[i][k] / lower[k][k];
        x[i] -= ratio * x[k];
        for (int j = k + 1; j <= i; j++) {
          lower[i][j] -= ratio * lower[j][k];
        }
      }
    }
    for (int k = x.length - 1; k >= 0; k--) {
      for (int i = k + 1; i < x.length; i++) {
        x[k] -= lower[i][k] * x[i];
      }
      x[k] /= lower[k][k];
    }
    return x;
  }
}
