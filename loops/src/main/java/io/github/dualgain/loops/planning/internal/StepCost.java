package io.github.dualgain.loops.planning.internal;

import io.github.dualgain.Matrix;

/**
 * The cost vᵀ W v of one step.
 *
 * @param weight W, 2p×2p: Q and R on the diagonal
 */
public record StepCost(Matrix weight) {
  /** The cost of the deviations v = [y; u]. It allocates nothing. */
  public double of(double[] deviations) {
    double sum = 0;
    for (int i = 0; i < deviations.length; i++) {
      for (int j = 0; j < deviations.length; j++) {
        sum += deviations[i] * weight.get(i, j) * deviations[j];
      }
    }
    return sum;
  }
}
