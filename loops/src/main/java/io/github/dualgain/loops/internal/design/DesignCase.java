package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.LawForm;

/**
 * One region that the gains must suit, with the law that runs in it. A design takes a list of
 * these, and minimises the largest γ.
 *
 * @param model scaled for the design
 * @param rival whether it is one plant that need only come near the peak, and has no γ to keep
 */
public record DesignCase(LoopModel model, LawForm law, boolean rival) {
  /**
   * A rival's peak may be this many times the bound: it is one estimate, with errors of its own.
   */
  public static final double RIVAL_PEAK = 1.25;

  /** A region under the usual PID. */
  public static DesignCase of(LoopModel model) {
    return new DesignCase(model, LawForm.PID, false);
  }

  /** What a response is multiplied by, before it is held against its bound. */
  double weight(Bound bound) {
    return !rival ? 1 : bound == Bound.LOAD ? 0 : 1 / RIVAL_PEAK;
  }

  DesignCase with(LoopModel other) {
    return new DesignCase(other, law, rival);
  }
}
