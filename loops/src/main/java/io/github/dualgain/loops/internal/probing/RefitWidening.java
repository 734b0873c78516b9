package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What makes a measured region wider or narrower than its forecast: a new κ, and a fit that picks
 * another shape once it has more data.
 *
 * @param shapeFactors what the radius was multiplied by for the shape, in each of a few whole
 *     simulated runs; empty if none were made
 * @param chows for each output, the mean of Chow's statistic in those runs
 */
public record RefitWidening(List<Double> shapeFactors, List<Double> chows) {
  /** No runs were made. */
  public static final RefitWidening UNTRIED = new RefitWidening(List.of(), List.of());

  /** Chow's statistic is put down to chance up to this many of its standard deviations above 1. */
  private static final double CHANCE = 2.5;

  /** Copies the lists. */
  public RefitWidening {
    shapeFactors = List.copyOf(shapeFactors);
    chows = List.copyOf(chows);
  }

  /**
   * The factor on each output's forecast radius in one draw. On a linear plant Chow's statistic is
   * χ² over its 3d degrees of freedom. A present one that is too large for that is the plant's own,
   * and stays.
   */
  double[] factors(LoopModel model, int draw, RandomGenerator random) {
    double shape = shapeFactors.isEmpty() ? 1 : shapeFactors.get(draw % shapeFactors.size());
    double[] factors = new double[model.loops()];
    for (int i = 0; i < factors.length; i++) {
      OutputModel output = model.outputs().get(i);
      int freedom = 3 * output.parameters();
      double chance = 0;
      for (int k = 0; k < freedom; k++) {
        chance += Math.pow(random.nextGaussian(), 2) / freedom;
      }
      double present = Math.max(1, output.noise().chow());
      double lasting = present > 1 + CHANCE * Math.sqrt(2.0 / freedom) ? present : 1;
      double mean = Math.max(lasting, chows.isEmpty() ? 1 : chows.get(i));
      factors[i] = shape * Math.sqrt(Math.max(1, mean * chance) / present);
    }
    return factors;
  }
}
