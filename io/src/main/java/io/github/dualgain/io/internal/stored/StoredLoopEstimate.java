package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The fields that hold a loop's estimate: its signals, its {@code model} and its caveats. */
public final class StoredLoopEstimate {
  private StoredLoopEstimate() {}

  /** Fields for the top level of a file or of a command's result. */
  public static JsonObject tree(LoopEstimate estimate) {
    PlantSignals signals = estimate.signals();
    return JsonObject.of("sampleTime", estimate.sampleTime())
        .with("logSampleTime", signals.sampleTime())
        .with("outputs", signals.measuredNames())
        .with("inputs", signals.inputNames())
        .with("setpoint", signals.setpoint())
        .with("holdingInput", signals.holdingInput())
        .with("samples", estimate.rows())
        .with(
            "model",
            JsonObject.of("delta", estimate.model().delta())
                .with(
                    "outputs",
                    estimate.model().outputs().stream().map(output -> tree(output)).toList())
                .with("inputRanges", LimitsSection.ends(estimate.inputRanges()))
                .with("outputRanges", LimitsSection.ends(estimate.outputRanges()))
                .with("warnings", estimate.warnings()))
        .with("caveats", estimate.caveats());
  }

  /** Reads those fields. {@code sampleTime} follows from the others, and is not read. */
  public static LoopEstimate read(Field root) {
    Field model = root.get("model");
    List<OutputModel> outputs =
        model.get("outputs").items().stream().map(StoredLoopEstimate::output).toList();
    double delta = model.get("delta").number();
    LoopModel region = model.check(() -> new LoopModel(outputs, delta));
    Field time = root.get("logSampleTime");
    if (time.isPresent() && !(time.number() > 0)) {
      throw time.expected("a positive time, or null");
    }
    List<String> outputNames = root.get("outputs").texts();
    List<String> inputNames = root.get("inputs").texts();
    OptionalDouble sampleTime = time.optionalNumber();
    List<Double> setpoint = LoopSection.perLoop(root.get("setpoint"), region.loops());
    List<Double> holding = LoopSection.perLoop(root.get("holdingInput"), region.loops());
    List<Limits.Range> inputRanges = LimitsSection.ranges(model.get("inputRanges"), region.loops());
    List<Limits.Range> outputRanges =
        LimitsSection.ranges(model.get("outputRanges"), region.loops());
    int rows = root.get("samples").integer();
    List<String> caveats = root.get("caveats").texts();
    List<String> warnings = model.get("warnings").texts();
    return root.check(
        () ->
            new LoopEstimate(
                region,
                new PlantSignals(outputNames, inputNames, sampleTime, setpoint, holding),
                inputRanges,
                outputRanges,
                rows,
                caveats,
                warnings));
  }

  private static JsonObject tree(OutputModel output) {
    OutputModel.Noise noise = output.noise();
    JsonObject tree =
        JsonObject.of("order", output.order())
            .with("firstLag", output.firstLags())
            .with("taps", output.taps())
            .with("theta", output.theta().flatten())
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

  private static List<Integer> integers(Field list) {
    return list.items().stream().map(Field::integer).toList();
  }

  private static OutputModel output(Field output) {
    int order = output.get("order").integer();
    List<Integer> firstLags = integers(output.get("firstLag"));
    List<Integer> taps = integers(output.get("taps"));
    Matrix theta = Matrix.of(output.get("theta").numbers());
    Matrix spread = output.get("L").matrix(theta.columns(), theta.columns());
    OutputModel.Noise noise =
        new OutputModel.Noise(
            Arrays.stream(output.get("C").numbers()).boxed().toList(),
            Arrays.stream(output.get("H").numbers()).boxed().toList(),
            output.get("sigma").number(),
            output.get("c").number(),
            output.get("chow").number(),
            output.get("loadLag").optional(StoredLoopEstimate::integers).orElse(List.of()),
            output.get("loadTaps").optional(StoredLoopEstimate::integers).orElse(List.of()));
    return output.check(() -> new OutputModel(order, firstLags, taps, theta, spread, noise));
  }
}
