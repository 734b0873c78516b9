package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.internal.LawForm;
import java.util.OptionalDouble;

/**
 * Which gains a design may choose.
 *
 * @param law the form in which the noise gain is bounded
 * @param terms how many of the law's gains are free: 2 for a PI, and 3 for a PID
 * @param diagonal whether output i drives only input i
 * @param filter the filter's time constant in samples; empty to search it
 */
public record Structure(
    LawForm law, int inputs, int outputs, int terms, boolean diagonal, OptionalDouble filter) {
  /** Whether there is a Kd. */
  public boolean derivative() {
    return terms > 2;
  }

  /** The same with full gains, a derivative and any filter. */
  public Structure freed() {
    return new Structure(law, inputs, outputs, Math.max(3, terms), false, OptionalDouble.empty());
  }
}
