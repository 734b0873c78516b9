package io.github.dualgain.paper;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import java.util.Optional;

/**
 * A gain-scheduled controller, fixed before the experiment: u = K x + Ks Δs [x; u], where Δs =
 * E⁺(θ̂_T − θ̂₀) and E = F Σw^½ is the first estimate's noise factor.
 *
 * @param gain K
 * @param gainOnChange Ks Σw^-½, which acts on the plain change in θ̂'s estimated rows. It is the Ks
 *     of the paper's own scaling, and keeps its accuracy in any units.
 */
public record Schedule(Matrix gain, Matrix gainOnChange) {
  /**
   * Ks, m×r: the gain on Δs = E⁺(θ̂_T − θ̂₀), the estimate's move in units of the noise.
   *
   * @param first the estimate that the plan was made from, which gives E
   */
  public Matrix schedulingGain(Estimate first) {
    return gainOnChange.times(first.noiseFactor().block(0, 0, first.outputs(), first.outputs()));
  }

  /**
   * K_new = (I − Ks ΔB)⁻¹ (K + Ks ΔA) with [ΔA ΔB] = Δs, m×n; empty if that inverse does not exist.
   *
   * @param first the estimate θ̂₀ that the plan was made from
   * @param last the estimate θ̂_T after the experiment
   */
  public Optional<Matrix> newGain(Estimate first, Estimate last) {
    int n = first.states();
    int m = first.inputs();
    Matrix shift =
        gainOnChange.times(last.theta().minus(first.theta()).block(0, 0, first.outputs(), n + m));
    try {
      return Optional.of(
          Linear.solve(
              Matrix.identity(m).minus(shift.block(0, n, m, m)),
              gain.plus(shift.block(0, 0, m, n))));
    } catch (ArithmeticException singular) {
      return Optional.empty();
    }
  }
}
