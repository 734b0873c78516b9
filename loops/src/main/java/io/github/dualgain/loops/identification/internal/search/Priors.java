package io.github.dualgain.loops.identification.internal.search;

import java.util.OptionalInt;

/**
 * What is known or assumed of a plant before its log is fitted.
 *
 * @param order the only order to offer
 * @param lag the first lag of every input
 * @param sign that of the gain from each input to its own output; 0 if it is not known
 * @param simple whether the plant is one or two lags, of which one may be an integrator
 */
public record Priors(OptionalInt order, OptionalInt lag, int sign, boolean simple) {
  /** Nothing. */
  public static final Priors NONE = new Priors(OptionalInt.empty(), OptionalInt.empty(), 0, false);

  /** The same, for a plant of lags. */
  public Priors simplified() {
    return new Priors(order, lag, sign, true);
  }
}
