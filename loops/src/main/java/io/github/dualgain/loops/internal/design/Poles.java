package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;

/** The poles of an estimate: the roots of each output's F. */
final class Poles {
  private Poles() {}

  /** The frequencies at which the estimate may resonate, in radians per sample. */
  static List<Double> angles(LoopModel model) {
    return model.outputs().stream()
        .filter(output -> output.order() > 1)
        .flatMap(output -> Arrays.stream(Linear.poleAngles(companion(output))).boxed())
        .map(Math::abs)
        .filter(angle -> angle > 0 && angle < Math.PI)
        .distinct()
        .toList();
  }

  /** The size of an output's largest pole. */
  static double radius(OutputModel output) {
    return output.order() == 0 ? 0 : Linear.spectralRadius(companion(output));
  }

  /** The model with each pole multiplied by a factor. */
  static LoopModel shrunk(LoopModel model, double factor) {
    return new LoopModel(
        model.outputs().stream().map(output -> shrunk(output, factor)).toList(), model.delta());
  }

  private static OutputModel shrunk(OutputModel output, double factor) {
    return output.withRegion(
        Matrix.build(
            1,
            output.parameters(),
            (i, j) -> output.theta().get(0, j) * (j < output.order() ? Math.pow(factor, j + 1) : 1)),
        output.spread());
  }

  private static Matrix companion(OutputModel output) {
    return Matrix.build(
        output.order(),
        output.order(),
        (i, j) -> i == 0 ? output.theta().get(0, j) : i == j + 1 ? 1 : 0);
  }
}
