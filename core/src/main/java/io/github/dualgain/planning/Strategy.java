package io.github.dualgain.planning;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Confidence;
import java.util.Optional;

/**
 * A way to design the experiment. Pass your own to {@link Exploration#withStrategy}, or register it
 * with {@link java.util.ServiceLoader} to pick it by name. Whatever it designs, the certificate
 * comes from the measured data, so a poor strategy costs effort and never truth.
 */
public interface Strategy {
  /** The name that users pick it by. */
  String name();

  /**
   * Designs the experiment. It is called only if the present data do not meet the target.
   *
   * @throws UnreachableTargetException if no experiment of its kind would do
   */
  Design design(Task task);

  /** The confidence constant that it insists on, if any. */
  default Optional<Confidence> confidence() {
    return Optional.empty();
  }
}
