package io.github.dualgain.model;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;

/**
 * The matrices that the LMIs are written in: x⁺ = (θ̂ + EΔ) [x; u] + F w with ΔᵀΔ ⪯ D⁻¹. The paper
 * is the case E = σI and F = I, and its D is this one over σ².
 *
 * @param theta θ̂ = [Â B̂]
 * @param noiseFactor E, where E Eᵀ is the noise's covariance
 * @param disturbance F
 * @param information D
 * @param confidenceConstant c, the paper's c_δ
 */
public record DesignModel(
    Matrix theta,
    Matrix noiseFactor,
    Matrix disturbance,
    Matrix information,
    double confidenceConstant) {
  /** An estimate's matrices, in the log's units. */
  public static DesignModel of(Estimate estimate) {
    return new DesignModel(
        estimate.theta(),
        estimate.noiseFactor(),
        estimate.noiseInput(),
        estimate.information(),
        estimate.confidenceConstant());
  }

  /** n, the number of states, lags included. */
  public int states() {
    return theta.rows();
  }

  /** m, the number of inputs. */
  public int inputs() {
    return theta.columns() - states();
  }

  /** r, the number of noise channels. */
  public int channels() {
    return noiseFactor.columns();
  }

  /** Â of x⁺ = Â x + B̂ u, n×n. */
  public Matrix a() {
    return theta.block(0, 0, states(), states());
  }

  /** B̂ of x⁺ = Â x + B̂ u, n×m. */
  public Matrix b() {
    return theta.block(0, states(), states(), inputs());
  }

  /** E Eᵀ, the covariance of the noise in one step, n×n. */
  public Matrix noise() {
    return noiseFactor.times(noiseFactor.transpose());
  }
}
