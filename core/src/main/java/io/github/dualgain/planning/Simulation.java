package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.model.Plant;

/**
 * A plan carried out on a simulated plant.
 *
 * @param plant the true plant, in the estimate's terms
 * @param controller the result
 * @param trueGamma the result's γ on the true plant, found with no LMI; infinite if unstable
 * @param totalCost Σ xᵀQx + uᵀRu over the steps, in deviations from the operating point
 * @param steps the steps of the model that were run
 * @param crossings the samples at which a state was beyond its limits. A real experiment stops
 *     there; a simulated one goes on, as if started again at once.
 * @param states a row for each sample at the log's rate, and one for the final state
 * @param inputs a row for each sample, as applied
 */
public record Simulation(
    Plant plant,
    Controller controller,
    double trueGamma,
    double totalCost,
    int steps,
    long crossings,
    Matrix states,
    Matrix inputs) {
  /** The mean cost of a step; 0 if there was none. */
  public double realisedCost() {
    return steps == 0 ? 0 : totalCost / steps;
  }

  /** Whether the true plant breaks the certified γ. */
  public boolean isCertificateWrong() {
    return trueGamma > controller.gamma();
  }
}
