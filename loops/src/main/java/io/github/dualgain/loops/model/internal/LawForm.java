package io.github.dualgain.loops.model.internal;

import io.github.dualgain.Matrix;
import java.util.List;

/** A kind of controller: how its gains and its filter's time constant make a law. */
@FunctionalInterface
public interface LawForm {
  /** Kp + Ki T / g + Kd g / (T + Tf g). */
  LawForm PID =
      (gains, filter, time) ->
          new LinearLaw(
              List.of(
                  new LinearLaw.Term(gains.get(0), new double[] {1}, new double[] {1}, false),
                  new LinearLaw.Term(gains.get(1), new double[] {time}, new double[] {1}, true),
                  new LinearLaw.Term(
                      gains.get(2), new double[] {0, 1}, new double[] {time, filter}, false)));

  /**
   * The law, whose first terms have these gains.
   *
   * @param gains the proportional one, the integral one, and then those of terms that need a filter
   * @param filter in the unit of the sample time
   */
  LinearLaw law(List<Matrix> gains, double filter, double sampleTime);

  /** The controller's sample time over the model's: 1, or less. */
  default double rate() {
    return 1;
  }

  /** Whether it has integral action. Without, γ is the gain from the load itself. */
  default boolean integrates() {
    return true;
  }

  /** Whether each of the law's first terms has just its own gain. */
  default boolean isAffine() {
    return true;
  }
}
