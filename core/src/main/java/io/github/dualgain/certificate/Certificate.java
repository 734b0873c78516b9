package io.github.dualgain.certificate;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Guarantee;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Region;
import java.util.List;
import java.util.Optional;

/**
 * The claim that u = K x makes every plant in a region stable, with a gain below γ, and all that
 * its proof needs. Signals are deviations from the operating point.
 *
 * @param gain K
 * @param gamma γ, as {@link Performance} defines it
 * @param performance the output, and any quadratic weights
 * @param region the plants that the measured data allow
 * @param delta δ: each region misses the true plant with this probability
 * @param lyapunov N, where xᵀN⁻¹x falls by more than |z|² − γ²|w|² in every step
 * @param multiplier λ &gt; 0, of the region
 * @param earlier if present, the claim is only for plants that are in this second region too
 */
public record Certificate(
    Matrix gain,
    double gamma,
    Performance performance,
    Region region,
    double delta,
    Matrix lyapunov,
    double multiplier,
    Optional<Earlier> earlier)
    implements Guarantee {
  /**
   * The first data's region, on which a gain-scheduled controller's own certificate also rests.
   *
   * @param region the region before the experiment
   * @param gainOnChange Ks E⁺, the gain on the change in the estimate
   * @param multiplier λ₀ &gt; 0
   */
  public record Earlier(Region region, Matrix gainOnChange, double multiplier) {}

  /** Refuses parts that do not fit each other. It does not prove the claim: see {@link #holds}. */
  public Certificate {
    int n = region.centre().rows();
    int m = region.centre().columns() - n;
    int r = region.noiseCovariance().rows();
    performance = performance.fittedTo(n, m, r);
    Sizes.requireGain("gain", gain, m, n, "state");
    Sizes.requireSquare("lyapunov", lyapunov, n, "state");
    if (earlier.isPresent()) {
      Region first = earlier.get().region;
      Sizes.require("The first [A B]", first.centre(), n, n + m, "the size of the last");
      Sizes.require(
          "The first noiseCovariance", first.noiseCovariance(), r, r, "the size of the last");
      Sizes.requireGain("The scheduling gain", earlier.get().gainOnChange, m, r, "logged state");
    }
    if (!(delta > 0 && delta < 1)) {
      throw new BadInputException("delta must lie between 0 and 1, but is " + delta + ".");
    }
  }

  /** The least probability that the true plant is covered: 1 − δ, or 1 − 2δ with two regions. */
  @Override
  public double probability() {
    return Math.max(0, 1 - (earlier.isPresent() ? 2 : 1) * delta);
  }

  /**
   * Proves the claim, taking every number as the exact fraction that it is. No rounding can fool
   * it.
   */
  @Override
  public boolean holds() {
    return Proof.of(this);
  }

  /** What the guarantee takes for granted, in sentences. */
  public static List<String> assumptions() {
    return List.of(
        "The plant is linear and does not change, and the model's states describe it in full.",
        "The states are measured exactly, and the noise is white and Gaussian, with the covariance that was given or estimated.",
        "The controller's input is applied as computed, without clipping.",
        "The bound is on deviations from the operating point. An error in the holding input acts as a constant disturbance.");
  }
}
