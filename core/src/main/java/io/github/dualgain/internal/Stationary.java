package io.github.dualgain.internal;

import io.github.dualgain.Matrix;

/** Steady-state solutions of linear dynamics, by doubling. */
public final class Stationary {
  private static final int DOUBLINGS = 60;

  private Stationary() {}

  /** The W with W = A W Aᵀ + V, for a stable A. */
  public static Matrix covariance(Matrix a, Matrix drive) {
    Matrix sum = drive;
    Matrix power = a;
    for (int k = 0; k < DOUBLINGS; k++) {
      sum = sum.plus(Linear.sandwich(power, sum));
      power = power.times(power);
      if (power.maxAbs() < 1e-12) {
        return sum;
      }
    }
    throw new ArithmeticException("The loop is not stable.");
  }

  /** The gain of u = K x that minimises Σ xᵀQx + uᵀRu, for Q ≻ 0 and R ≻ 0. */
  public static Matrix lqr(Matrix a, Matrix b, Matrix q, Matrix r) {
    Matrix power = a;
    Matrix reach = Linear.sandwich(b, Linear.inverseDefinite(r));
    Matrix cost = q;
    for (int k = 0; k < DOUBLINGS && power.maxAbs() > 1e-12; k++) {
      Matrix coupling = Matrix.identity(a.rows()).plus(reach.times(cost));
      Matrix step = Linear.solve(coupling, power);
      reach = reach.plus(Linear.sandwich(power, Linear.solve(coupling, reach)));
      cost = Linear.symmetrise(cost.plus(power.transpose().times(cost).times(step)));
      power = power.times(step);
    }
    Matrix weighted = b.transpose().times(cost);
    return Linear.solve(r.plus(weighted.times(b)), weighted.times(a)).times(-1);
  }
}
