package io.github.dualgain.planning;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What exploring could gain. A γ is empty where no controller of its kind exists.
 *
 * @param gammaNow the best γ that the present data certify
 * @param gammaScheduledFloor the best that a controller scheduled now could reach with endless data
 * @param gammaNominal the best if the estimate were true, which a redesign approaches
 * @param warnings why a γ is missing, and what would do
 */
public record Prospects(
    OptionalDouble gammaNow,
    OptionalDouble gammaScheduledFloor,
    OptionalDouble gammaNominal,
    List<String> warnings) {
  /** Copies the list. */
  public Prospects {
    warnings = List.copyOf(warnings);
  }
}
