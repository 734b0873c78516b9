package io.github.dualgain.io.internal.stored;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopFindings;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.List;
import java.util.OptionalDouble;

/** The fields that hold a loop's estimate: its signals, its {@code model} and its caveats. */
public final class StoredLoopEstimate {
  private StoredLoopEstimate() {}

  /** Fields for the top level of a file or of a command's result. */
  public static JsonObject tree(LoopEstimate estimate) {
    return tree(estimate, FileFormat.VERSION);
  }

  /** The same as a format version has them. */
  static JsonObject tree(LoopEstimate estimate, int version) {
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
                    estimate.model().outputs().stream().map(StoredEquation::tree).toList())
                .with("inputRanges", LimitsSection.ends(estimate.inputRanges()))
                .with("outputRanges", LimitsSection.ends(estimate.outputRanges()))
                .with("warnings", estimate.warnings())
                .withPresent(
                    "findings", version < 3 ? null : StoredFindings.tree(estimate.findings())))
        .with("caveats", estimate.caveats());
  }

  /** Reads those fields. {@code sampleTime} follows from the others, and is not read. */
  public static LoopEstimate read(Field root) {
    Field model = root.get("model");
    List<OutputModel> outputs =
        model.get("outputs").items().stream().map(StoredEquation::read).toList();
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
    LoopFindings findings = StoredFindings.read(model.get("findings"), caveats, region);
    return root.check(
        () ->
            new LoopEstimate(
                region,
                new PlantSignals(outputNames, inputNames, sampleTime, setpoint, holding),
                inputRanges,
                outputRanges,
                rows,
                caveats,
                warnings,
                findings));
  }
}
