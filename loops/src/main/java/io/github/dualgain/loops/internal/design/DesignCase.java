package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.LawForm;

/**
 * One region that the gains must suit, with the law that runs in it. A design takes a list of
 * these, and minimises the largest γ.
 *
 * @param model scaled for the design
 */
public record DesignCase(LoopModel model, LawForm law) {
  /** A region under the usual PID. */
  public static DesignCase of(LoopModel model) {
    return new DesignCase(model, LawForm.PID);
  }

  DesignCase with(LoopModel other) {
    return new DesignCase(other, law);
  }
}
