package io.github.dualgain.solver;

/**
 * The six DIMACS errors of a point, in their usual order. Z is the slack, p = c'x and d = tr(F₀Y).
 *
 * @param dualResidual ‖(tr FᵢY − cᵢ)ᵢ‖₂ / (1 + max |cᵢ|)
 * @param dualCone max(0, −λmin(Y)) / (1 + max |cᵢ|)
 * @param primalResidual ‖Σ xᵢFᵢ − F₀ − Z‖F / (1 + max |F₀|)
 * @param primalCone max(0, −λmin(Z)) / (1 + max |F₀|)
 * @param gap (p − d) / (1 + |p| + |d|)
 * @param complementarity tr(ZY) / (1 + |p| + |d|)
 */
public record Dimacs(
    double dualResidual,
    double dualCone,
    double primalResidual,
    double primalCone,
    double gap,
    double complementarity) {
  /** The six errors in order. */
  public double[] toArray() {
    return new double[] {dualResidual, dualCone, primalResidual, primalCone, gap, complementarity};
  }

  /** The largest magnitude among them; NaN if there was no point to judge. */
  public double worst() {
    double worst = 0;
    for (double error : toArray()) {
      worst = Math.max(worst, Math.abs(error));
    }
    return worst;
  }
}
