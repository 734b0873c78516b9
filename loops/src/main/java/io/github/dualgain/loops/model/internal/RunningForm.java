package io.github.dualgain.loops.model.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.Pid;
import java.util.List;

/**
 * A PID as it will run, for the design.
 *
 * @param ratio N, if the filter's time is Td / N; otherwise 0
 * @param leastFilter what is added to the design's filter, in the controller's samples
 */
public record RunningForm(
    Discretisation rule, double ratio, double leastFilter, double rate, boolean integrates)
    implements LawForm {
  /** A trial filter stays this many samples above the trapezoid rule's limit of stability. */
  private static final double SHORTEST_TRAPEZOID = 1e-3;

  @Override
  public LinearLaw law(List<Matrix> gains, double filter, double sampleTime) {
    return LinearLaw.of(rule.run(numbers(gains, filter, sampleTime * rate)));
  }

  /** The design's gains and filter as the numbers that a device would be given. */
  public Pid numbers(List<Matrix> gains, double filter, double time) {
    double kp = gains.get(0).maxAbs();
    double own =
        ratio > 0 && kp > 0 ? gains.get(2).maxAbs() / kp / ratio : filter + leastFilter * time;
    double stable = Math.max(own, (rule.derivative() - 0.5 + SHORTEST_TRAPEZOID) * time);
    // A filter that follows Td takes Td with it, so that the gain at the Nyquist frequency stays
    // true.
    return new Pid(
        gains.get(0),
        gains.get(1),
        gains.get(2).times(ratio > 0 && own > 0 ? stable / own : 1),
        stable,
        time);
  }

  @Override
  public boolean isAffine() {
    return ratio == 0 && rule.equals(Discretisation.BACKWARD);
  }
}
