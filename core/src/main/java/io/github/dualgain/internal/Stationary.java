package io.github.dualgain.internal;

import io.github.dualgain.Matrix;
import java.util.Optional;

/** Steady-state solutions of linear dynamics, by doubling. */
public final class Stationary {
  private static final int DOUBLINGS = 60;
  private static final double SETTLED = 1e-12;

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

  /**
   * The X with X = [I; K]ᵀ (M + θᵀXθ) [I; K] at the stationary K, for x⁺ = θ [x; v] and the cost
   * [x; v]ᵀ M [x; v]. M may be indefinite, as in an H∞ game. Empty if the cost has no limit.
   */
  public static Optional<Matrix> riccati(Matrix theta, Matrix weight) {
    int n = theta.rows();
    int inputs = theta.columns() - n;
    Matrix b = theta.block(0, n, n, inputs);
    Matrix closing = Matrix.identity(n).above(saddle(weight, n));
    Matrix power = theta.times(closing);
    Matrix reach = b.times(Linear.solve(weight.block(n, n, inputs, inputs), b.transpose()));
    Matrix cost = Linear.sandwich(closing.transpose(), weight);
    for (int k = 0; k < DOUBLINGS; k++) {
      Matrix solved = Linear.solve(Matrix.identity(n).plus(reach.times(cost)), power.beside(reach));
      Matrix step = solved.block(0, 0, n, n);
      Matrix rise = power.transpose().times(cost).times(step);
      if (!(rise.trace() >= -SETTLED * cost.trace())) {
        return Optional.empty();
      }
      cost = Linear.symmetrise(cost.plus(rise));
      if (rise.maxAbs() <= SETTLED * cost.maxAbs()) {
        return Optional.of(cost);
      }
      reach = reach.plus(Linear.sandwich(power, solved.block(0, n, n, n)));
      power = power.times(step);
    }
    return Optional.empty();
  }

  /** The K that makes [x; Kx]ᵀ M [x; Kx] stationary, where x has n entries. */
  public static Matrix saddle(Matrix weight, int n) {
    int inputs = weight.rows() - n;
    return Linear.solve(weight.block(n, n, inputs, inputs), weight.block(n, 0, inputs, n))
        .times(-1);
  }
}
