package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Limits;
import java.util.SplittableRandom;

/** Adds seeded noise e ~ N(0, Σ) to an input, and clips the sum. A step allocates nothing. */
public final class ProbingSignal {
  private final SplittableRandom random;
  private final Limits.Range[] ranges;
  private final double[] draws;
  private double[][] factor;

  /** Starts where a sequence with this seed would be after the steps that are done. */
  public ProbingSignal(Matrix covariance, Limits limits, long seed, int stepsDone) {
    random = new SplittableRandom(seed);
    ranges = limits.inputs().toArray(Limits.Range[]::new);
    draws = new double[ranges.length];
    factor = Linear.semidefiniteFactor(covariance).toArray();
    for (long k = 0; k < (long) stepsDone * draws.length; k++) {
      draws[0] = random.nextGaussian();
    }
  }

  public void switchTo(Matrix covariance) {
    factor = Linear.semidefiniteFactor(covariance).toArray();
  }

  public void addTo(double[] input) {
    for (int j = 0; j < draws.length; j++) {
      draws[j] = random.nextGaussian();
    }
    for (int i = 0; i < input.length; i++) {
      for (int j = 0; j < draws.length; j++) {
        input[i] += factor[i][j] * draws[j];
      }
    }
    clip(input);
  }

  public void clip(double[] input) {
    for (int i = 0; i < input.length; i++) {
      input[i] = ranges[i].clip(input[i]);
    }
  }
}
