package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Whether a stored region holds the one that its logs give. */
final class Containment {
  /** A fit that is taken up again moves a little further along flat valleys. */
  private static final double SLACK = 1.02;

  private Containment() {}

  static List<String> faults(LoopModel stored, LoopEstimate found) {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < stored.loops(); i++) {
      double growth = growthToHold(stored.outputs().get(i), found.model().outputs().get(i));
      if (!(growth <= SLACK)) {
        faults.add(
            "The stored region of "
                + quote(found.signals().measuredNames().get(i))
                + " does not hold the one that these logs give"
                + (Double.isFinite(growth)
                    ? ": it would have to be up to " + brief(growth, 3) + " times as wide."
                    : ".")
                + " It was fitted to other logs, or has been changed.");
      }
    }
    return faults;
  }

  /** A factor on one region's radius with which it holds another; exact if their centres agree. */
  static double growthToHold(OutputModel outer, OutputModel inner) {
    if (outer.order() != inner.order()
        || !outer.firstLags().equals(inner.firstLags())
        || !outer.taps().equals(inner.taps())) {
      return Double.POSITIVE_INFINITY;
    }
    int size = outer.parameters();
    double[] perUnit = new double[size];
    Arrays.setAll(perUnit, k -> 1 / inner.spread().block(k, 0, 1, size).maxAbs());
    Matrix scaling = Matrix.diagonal(perUnit);
    try {
      Matrix both =
          Linear.solve(
              scaling.times(outer.spread()),
              scaling.times(inner.spread().beside(inner.theta().minus(outer.theta()).transpose())));
      return Linear.norm(both.block(0, 0, size, size)) + Linear.norm(both.block(0, size, size, 1));
    } catch (ArithmeticException flat) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
