package io.github.dualgain;

import java.util.Optional;

/**
 * An experiment under way: a control law that probes the plant, keeps within the limits and ends.
 * After its end, or on a measurement that is NaN or beyond its limits, it gives a safe input.
 */
public interface RunningExperiment extends ControlLaw {
  /** Whether it wants another measurement. */
  boolean running();

  /** Why it stopped early, if it did. */
  Optional<String> stopReason();

  /** The steps of the model that are done. */
  int steps();

  /** The cost of those steps together, as the plan weighs it. */
  double cost();
}
