package io.github.dualgain.paper;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Region;
import java.util.stream.IntStream;

/**
 * The three sets of the paper's Proposition 1, each as a region of plants.
 *
 * @param initial Δ0: where the true plant is by the first data, with probability 1 − δ
 * @param remaining Δu: where it is by all the data, with probability 1 − δ
 */
public record UncertaintySets(Region initial, Region remaining) {
  /**
   * The regions of two estimates.
   *
   * @param first from before the experiment
   * @param last from after it
   */
  public static UncertaintySets of(Estimate first, Estimate last) {
    return new UncertaintySets(Region.of(first), Region.of(last));
  }

  /**
   * Δs: where the new estimate is, for any ε &gt; 0, if both other sets hold the true plant. Its
   * bound is (1 + 1/ε) D₀⁻¹ + (1 + ε) κ D_T⁻¹, where κ = ‖E⁺E_T‖² allows for a re-estimated noise
   * level.
   */
  public Region scheduling(double epsilon) {
    if (!(epsilon > 0 && Double.isFinite(epsilon))) {
      throw new BadInputException("epsilon must be a positive number, but is " + epsilon + ".");
    }
    double kappa =
        Linear.norm(
            Linear.sandwich(
                Linear.whitener(initial.noiseCovariance()), remaining.noiseCovariance()));
    Matrix bound =
        Linear.inverseDefinite(initial.information())
            .times(1 + 1 / epsilon)
            .plus(Linear.inverseDefinite(remaining.information()).times((1 + epsilon) * kappa));
    return new Region(initial.centre(), initial.noiseCovariance(), Linear.inverseDefinite(bound));
  }

  /**
   * False if the new estimate lies outside Δs for some ε, which shows that no plant is in both
   * sets.
   */
  public boolean areCompatible() {
    return initial.distance(remaining.centre()) <= 1
        || IntStream.rangeClosed(-2, 12)
            .allMatch(k -> scheduling(Math.pow(2, k)).distance(remaining.centre()) <= 1);
  }
}
