package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;

/** The fields of one output's equation. */
final class StoredEquation {
  private StoredEquation() {}

  /** Its shape and θ alone. */
  static JsonObject estimate(OutputModel output) {
    return JsonObject.of("order", output.order())
        .with("firstLag", output.firstLags())
        .with("taps", output.taps())
        .with("theta", output.theta().flatten());
  }

  static JsonObject tree(OutputModel output) {
    OutputModel.Noise noise = output.noise();
    JsonObject tree =
        estimate(output)
            .with("L", output.spread())
            .with("C", noise.numerator())
            .with("H", noise.denominator())
            .with("sigma", noise.sigma())
            .with("c", noise.confidenceConstant())
            .with("chow", noise.chow());
    return noise.loadLags().isEmpty()
        ? tree
        : tree.with("loadLag", noise.loadLags()).with("loadTaps", noise.loadTaps());
  }

  static OutputModel readEstimate(Field output) {
    int order = output.get("order").integer();
    List<Integer> firstLags = integers(output.get("firstLag"));
    List<Integer> taps = integers(output.get("taps"));
    Matrix theta = Matrix.of(output.get("theta").numbers());
    return output.check(
        () ->
            new OutputModel(
                order,
                firstLags,
                taps,
                theta,
                Matrix.zeros(theta.columns(), theta.columns()),
                OutputModel.Noise.NONE));
  }

  static OutputModel read(Field output) {
    int size = output.get("theta").numbers().length;
    Matrix spread = output.get("L").matrix(size, size);
    OutputModel plain = readEstimate(output);
    OutputModel.Noise noise =
        new OutputModel.Noise(
            Arrays.stream(output.get("C").numbers()).boxed().toList(),
            Arrays.stream(output.get("H").numbers()).boxed().toList(),
            output.get("sigma").number(),
            output.get("c").number(),
            output.get("chow").number(),
            output.get("loadLag").optional(StoredEquation::integers).orElse(List.of()),
            output.get("loadTaps").optional(StoredEquation::integers).orElse(List.of()));
    return new OutputModel(
        plain.order(), plain.firstLags(), plain.taps(), plain.theta(), spread, noise);
  }

  static List<Integer> integers(Field list) {
    return list.items().stream().map(Field::integer).toList();
  }
}
