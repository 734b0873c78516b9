package io.github.dualgain.loops.certificate;

import io.github.dualgain.internal.Numbers;

/**
 * Where a requirement could not be proved.
 *
 * @param requirement which one
 * @param frequency the worst of a band that fails, in radians per sample; 0 for stability
 * @param value the least bound that could be proved there; infinite if there is none
 */
public record Violation(Requirement requirement, double frequency, double value) {
  /** The same for a user. */
  public String sentence() {
    if (requirement == Requirement.STABILITY) {
      return "The loop is not stable, even with the estimated plant.";
    }
    String place = "At " + Numbers.brief(frequency, 3) + " radians per sample, ";
    return Double.isFinite(value)
        ? place + requirement.words() + " may reach " + Numbers.upper(value) + "."
        : place
            + requirement.words()
            + " has no bound: the log allows plants that may be unstable in this loop.";
  }
}
