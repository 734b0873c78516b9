package io.github.dualgain.certificate;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.internal.GainForm;

/**
 * A plant under u = K x, from the disturbance to the performance output. It uses no LMI and no
 * solver, so it can judge a certificate.
 */
public final class ClosedLoop {
  private final StateSpace system;

  private ClosedLoop(StateSpace system) {
    this.system = system;
  }

  /**
   * Closes the loop. For a model with lags, first use {@link Plant#fittedTo}.
   *
   * @param plant with n states and m inputs
   * @param gain K of u = K x, m×n
   * @param performance the output z whose gain is judged
   * @throws BadInputException if the sizes do not fit
   */
  public static ClosedLoop of(Plant plant, Matrix gain, Performance performance) {
    int n = plant.a().rows();
    Sizes.requireGain("The gain", gain, plant.b().columns(), n, "state");
    GainForm form = GainForm.of(performance.fittedTo(n, gain.rows(), plant.disturbances()));
    return new ClosedLoop(
        new StateSpace(
                plant.a().plus(plant.b().times(gain)),
                form.disturbance(),
                form.c().plus(form.d().times(gain)),
                form.dw())
            .balanced());
  }

  /**
   * The peak over frequency of the sensitivity at the inputs, (I − K (zI − A)⁻¹ B)⁻¹. The loop
   * survives any error in the inputs' gain and phase of a relative size below 1 / peak.
   *
   * @param plant A, n×n, and B, n×m
   * @param gain K, m×n, of u = K x
   * @return the largest singular value, with the inputs in their own units; infinite if the loop is
   *     unstable
   * @throws BadInputException if the gain has another shape
   */
  public static double sensitivityPeak(Plant plant, Matrix gain) {
    int m = plant.b().columns();
    Sizes.requireGain("The gain", gain, m, plant.a().rows(), "state");
    return new StateSpace(
            plant.a().plus(plant.b().times(gain)), plant.b(), gain, Matrix.identity(m))
        .balanced()
        .norm();
  }

  /** The true γ, which is the H∞ norm; infinite if the loop is unstable. */
  public double gamma() {
    return system.norm();
  }

  /** The gain at a frequency in radians a step, from 0 to π; infinite at a pole. */
  public double gainAt(double frequency) {
    if (!Double.isFinite(frequency)) {
      throw new BadInputException("A frequency cannot be " + frequency + ".");
    }
    try {
      return system.gainAt(frequency);
    } catch (ArithmeticException pole) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
