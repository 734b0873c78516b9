package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.model.Limits;
import java.util.List;

/** What both exports of a PID hold, in the form that they need. */
final class PidParts {
  private PidParts() {}

  /** A row [low, high] for each input, infinite where it has no limit. */
  static Matrix limits(PidController controller) {
    List<Limits.Range> limits = controller.inputLimits();
    return Matrix.build(
        controller.pid().loops(),
        2,
        (i, end) -> {
          if (limits.isEmpty()) {
            return end == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
          }
          return end == 0 ? limits.get(i).low() : limits.get(i).high();
        });
  }

  static double[] values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
