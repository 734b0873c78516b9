package io.github.dualgain.model;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Sizes;
import java.util.random.RandomGenerator;

/**
 * The plants θ = θ̂ + F Σw^½ Δ with ΔᵀΔ ⪯ D⁻¹, where F = [I; 0].
 *
 * @param centre θ̂ = [Â B̂]
 * @param noiseCovariance Σw ≻ 0, with a row for each estimated row of θ̂
 * @param information D ≻ 0
 */
public record Region(Matrix centre, Matrix noiseCovariance, Matrix information) {
  /** Refuses sizes that do not fit. */
  public Region {
    int r = Math.max(1, Math.min(noiseCovariance.rows(), centre.rows()));
    Sizes.require(
        "[A B]",
        centre,
        centre.rows(),
        Math.max(centre.columns(), centre.rows() + 1),
        "at least one input");
    Sizes.requireSquare("noiseCovariance", noiseCovariance, r, "logged state");
    Sizes.requireSquare("information", information, centre.columns(), "state and input");
  }

  /** The region that holds the true plant with probability 1 − δ. */
  public static Region of(Estimate estimate) {
    return new Region(
        estimate.theta(), Linear.symmetrise(estimate.noiseCovariance()), estimate.information());
  }

  /**
   * ‖Δ D^½‖ for the plant θ: at most 1 inside the region.
   *
   * @param theta [A B], n×(n+m)
   */
  public double distance(Matrix theta) {
    Matrix error = theta.minus(centre).block(0, 0, noiseCovariance.rows(), centre.columns());
    return Linear.norm(
        Linear.whitener(noiseCovariance).times(error).times(Linear.factor(information)));
  }

  /** A random plant on the boundary, with every singular value of Δ D^½ at 1. */
  public Plant boundaryPlant(RandomGenerator random) {
    Matrix draw =
        Matrix.build(noiseCovariance.rows(), centre.columns(), (i, j) -> random.nextGaussian());
    return plantAt(Linear.whitener(draw.times(draw.transpose())).times(draw));
  }

  /**
   * The largest tr(Gᵀ(θ − θ̂)) in the region, for a direction G of θ's size. It traces the outline.
   *
   * @param direction G, n×(n+m)
   */
  public double reach(Matrix direction) {
    Matrix top = direction.block(0, 0, noiseCovariance.rows(), centre.columns());
    Matrix weighted =
        Linear.factor(noiseCovariance)
            .transpose()
            .times(top)
            .times(Linear.whitener(information).transpose());
    return Linear.squareRoot(weighted.times(weighted.transpose())).trace();
  }

  /** The plant with Δ D^½ = unit. */
  Plant plantAt(Matrix unit) {
    Matrix error = Linear.factor(noiseCovariance).times(unit).times(Linear.whitener(information));
    Matrix theta = centre.plus(Linear.pad(error, centre.rows(), centre.columns()));
    int n = centre.rows();
    return Plant.of(theta.block(0, 0, n, n), theta.block(0, n, n, centre.columns() - n))
        .withNoise(noiseCovariance);
  }
}
