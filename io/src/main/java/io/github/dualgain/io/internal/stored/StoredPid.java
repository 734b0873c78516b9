package io.github.dualgain.io.internal.stored;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.DeviceSection;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.PidSection;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.tuning.CurrentPid;
import io.github.dualgain.loops.tuning.FeedForward;
import io.github.dualgain.loops.tuning.Margins;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.StandardForm;
import io.github.dualgain.loops.tuning.StepQuality;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a loop's controller file. */
public final class StoredPid {
  /** These do not follow from the other fields without a design or a search. */
  private static final List<String> SEARCHED = List.of("gammaNominal", "stepResponse", "current");

  /** The fields of a result where nothing is certified. */
  public static final Map<String, @Nullable Object> NONE =
      JsonObject.of("gamma", null)
          .with("probability", null)
          .with("pid", null)
          .with("controller", null)
          .with("device", null)
          .with("feedforward", null)
          .with("schedule", null);

  /** A figure that is searched for again may differ by this share between releases. */
  private static final double SEARCH_TOLERANCE = 0.01;

  private static final String FIRST_LOGS = "firstLogs";

  private StoredPid() {}

  public static JsonObject summary(PidController controller, OptionalDouble target) {
    return claims(controller, target)
        .with("gammaNominal", controller.gammaNominal())
        .with("stepResponse", steps(controller))
        .with("current", controller.current().map(StoredPid::current));
  }

  public static JsonObject tree(
      PidController controller,
      LogLayout layout,
      OptionalDouble target,
      Optional<LoopData> firstLogs) {
    Optional<LoopCertificate> current = controller.current().flatMap(CurrentPid::certificate);
    JsonObject file = file(summary(controller, target), controller, layout, current);
    return firstLogs.map(rows -> file.with(FIRST_LOGS, StoredRows.tree(rows))).orElse(file);
  }

  /** The rows that the controller's experiment was planned from, if it had one. */
  public static Optional<LoopData> firstLogs(Field root, PidController controller) {
    return root.get(FIRST_LOGS)
        .optional(rows -> StoredRows.read(rows, controller.estimate().signals()));
  }

  /** The field {@code current}. A bound is null where none is proved. */
  public static JsonObject current(CurrentPid current) {
    Optional<LoopCertificate> proved = current.certificate();
    return JsonObject.of("pid", PidSection.tree(current.pid()))
        .with("stable", proved.isPresent())
        .with("peak", proved.map(found -> found.bounds().peak()))
        .with("gamma", proved.map(LoopCertificate::gamma))
        .with("noiseGain", proved.map(found -> found.bounds().noiseGain()))
        .with("peakNominal", current.nominal().map(found -> found.bounds().peak()))
        .with("gammaNominal", current.nominal().map(LoopCertificate::gamma));
  }

  /** Reads the fields that no others follow from. Nothing is proved or cross-checked. */
  public static PidController read(Field root) {
    LoopEstimate estimate = StoredLoopEstimate.read(root);
    double gamma = root.get("gamma").number();
    LoopSettings settings =
        LoopSection.read(root.get("loop"), estimate.loops(), estimate.sampleTime());
    Runner runner =
        Contradiction.check(
            root, () -> Runner.of(settings, estimate.signals().sampleTime(), estimate.loops()));
    Field device = root.get("device");
    Map<String, Double> entered = DeviceSection.settings(device.get("settings"));
    boolean reversed = device.get("reverse").optional(Field::flag).orElse(false);
    List<Pid> laws =
        Contradiction.check(
            device,
            () ->
                runner
                    .device()
                    .map(law -> law.laws(law.numbersOf(entered, reversed), runner.sampleTime()))
                    .orElse(List.of()));
    LoopCertificate certificate =
        StoredCertificate.read(
            root, root, gamma, root.get("proof").get("bands"), estimate, runner, laws);
    double weight = root.get("setpointWeight").number();
    List<Limits.Range> limits =
        LimitsSection.ranges(root.get("limits").get("inputs"), estimate.loops());
    List<String> warnings = root.get("warnings").texts();
    return StoredSchedule.added(
        root,
        Contradiction.check(
            root,
            () ->
                new PidController(certificate, estimate, settings, weight, limits, warnings)
                    .withDeviceSettings(entered, reversed)),
        runner);
  }

  /** Proves the claims of a file, and holds its other fields against what {@link #read} gave. */
  public static List<String> faults(Field root, PidController controller, LogLayout layout) {
    int version = root.get("version").integer();
    LoopEstimate estimate = controller.estimate();
    Runner runner =
        Runner.of(controller.settings(), estimate.signals().sampleTime(), estimate.loops());
    Optional<LoopCertificate> current = StoredCertificate.current(root, estimate, runner);
    JsonObject claims =
        claims(controller, root.get("target").optionalNumber())
            .withAll(StoredLoopEstimate.tree(estimate, version))
            .with("sampleTime", runner.sampleTime());
    Map<String, Node> derived =
        new LinkedHashMap<>(Node.of(file(claims, controller, layout, current)).fields());
    SEARCHED.forEach(key -> derived.put(key, root.get(key).node()));
    List<String> differences = new ArrayList<>();
    if (version < 3) {
      List.of("device", "feedforward", "schedule").forEach(derived::remove);
    }
    // Where this differs, one sentence says what it means.
    Field checksum = root.get("checksum");
    if (!checksum.text().equals(checksum(estimate, version))) {
      differences.add(
          "The model, its signals or its caveats were edited or damaged after the fit.");
    }
    derived.put("checksum", checksum.node());
    if (version < 3
        && !(areNamed(layout.states(), estimate.signals().measuredNames())
            && areNamed(layout.inputs(), estimate.signals().inputNames()))) {
      differences.add("outputs and inputs are not the columns that data names, in that order.");
    }
    if (root.get("current").isPresent() && controller.settings().current().isPresent()) {
      checkNominal(root.get("current"), controller.current().orElseThrow(), differences);
    }
    // Nothing follows from these rows, unless they are fitted again with the experiment's.
    Map<String, Node> stated = new LinkedHashMap<>(root.node().fields());
    stated.remove(FIRST_LOGS);
    Field checked = Field.root(Node.map(stated, root.node().source(), root.node().line()));
    differences.addAll(CrossCheck.faults(checked, Node.map(derived, "", 0)));

    List<String> faults = new ArrayList<>(controller.verify());
    current.ifPresent(
        claim ->
            claim.faults().forEach(fault -> faults.add("For the present controller: " + fault)));
    if (!root.get("current")
        .optional(
            field -> PidSection.restore(field.get("pid"), estimate.loops(), runner.sampleTime()))
        .equals(controller.settings().current())) {
      faults.add("current.pid is not the controller of loop.current.");
    }
    double nominal = root.get("gammaNominal").number();
    if (!(nominal > 0 && nominal <= controller.gamma())) {
      faults.add(
          "gammaNominal is " + Numbers.brief(nominal) + ", but must lie between 0 and gamma.");
    }
    faults.addAll(differences);
    return faults;
  }

  private static boolean areNamed(List<Column> columns, List<String> names) {
    ColumnNames known = new ColumnNames(names);
    // A MATLAB matrix's name stands for all its columns, so only a name that moved or is gone
    // counts.
    return columns.size() != names.size()
        || IntStream.range(0, names.size())
            .allMatch(
                i -> {
                  String name = columns.get(i).name();
                  return name == null
                      || known.find(name).contains(i)
                      || (known.find(name).isEmpty() && names.get(i).contains(name + "."));
                });
  }

  /**
   * The present controller's figures on the estimate have no stored proof, so they are found again.
   */
  private static void checkNominal(Field stated, CurrentPid found, List<String> faults) {
    Node derived = Node.of(current(found));
    for (String key : List.of("peakNominal", "gammaNominal")) {
      double own = Field.root(derived).get(key).optionalNumber().orElse(Double.MAX_VALUE);
      if (!(Math.abs(stated.get(key).optionalNumber().orElse(Double.MAX_VALUE) / own - 1)
          <= SEARCH_TOLERANCE)) {
        faults.add(
            "current." + key + " is not what the present controller gives with the estimate.");
      }
    }
  }

  /** The summary, with null for what is {@link #SEARCHED}. */
  private static JsonObject claims(PidController controller, OptionalDouble target) {
    LoopBounds bounds = controller.bounds();
    Margins margins = controller.margins();

    List<JsonObject> standard = controller.standardForm().stream().map(form -> tree(form)).toList();
    return JsonObject.of("gamma", controller.gamma())
        .with("gammaNominal", null)
        .with("peak", bounds.peak())
        .with("noiseGain", bounds.noiseGain())
        .with("probability", controller.probability())
        .with("target", target)
        .with("met", target.isPresent() ? controller.gamma() <= target.getAsDouble() : null)
        .with("pid", PidSection.tree(controller.pid()))
        .with(
            "device",
            controller
                .settings()
                .deployment()
                .device()
                .map(
                    device ->
                        JsonObject.of("name", device.name())
                            .with("sampleTime", controller.pid().sampleTime())
                            .with("settings", controller.deviceSettings())
                            .with("reverse", controller.isDeviceReversed())))
        .with("schedule", StoredSchedule.tree(controller))
        .with("standardForm", standard.isEmpty() ? null : standard)
        .with("setpointWeight", controller.setpointWeight())
        .with("controller", PidSection.stateSpace(controller.pid()))
        .with(
            "margins",
            JsonObject.of("gainIncrease", margins.gainIncrease())
                .with("gainDecrease", margins.gainDecrease())
                .with("phase", margins.phase()))
        .with("stepResponse", null)
        .with(
            "feedforward", FeedForward.of(controller).stream().map(StoredPid::feedForward).toList())
        .with("scales", LoopSection.scales(bounds.inputScales(), bounds.outputScales()))
        .with("limits", JsonObject.of("inputs", LimitsSection.ends(controller.inputLimits())))
        .with("current", null)
        .withAll(StoredLoopEstimate.tree(controller.estimate()))
        .with("sampleTime", controller.pid().sampleTime())
        .with("warnings", controller.warnings());
  }

  private static JsonObject file(
      JsonObject summary,
      PidController controller,
      LogLayout layout,
      Optional<LoopCertificate> current) {
    return FileFormat.CONTROLLER
        .header(ControllerKind.LOOP)
        .withAll(summary)
        .with("assumptions", controller.assumptions())
        .with("loop", LoopSection.tree(controller.settings()))
        .with("data", DataSection.tree(layout.asOutputs()))
        .with("checksum", checksum(controller.estimate(), FileFormat.VERSION))
        .with(
            "proof",
            StoredCertificate.proof(controller.certificate(), current)
                .withPresent("range", controller.schedule().map(StoredSchedule::proofs)));
  }

  private static String checksum(LoopEstimate estimate, int version) {
    JsonObject tree = StoredLoopEstimate.tree(estimate, version);
    return Checksum.of(
        Node.of(
            Stream.of(
                    "model",
                    "caveats",
                    "samples",
                    "logSampleTime",
                    "outputs",
                    "inputs",
                    "holdingInput")
                .limit(version < 3 ? 4 : 7)
                .map(tree::get)
                .toList()));
  }

  private static JsonObject tree(StandardForm form) {
    return JsonObject.of("Kp", form.kp())
        .with("Ti", form.integralTime())
        .with("Td", form.derivativeTime());
  }

  private static List<JsonObject> steps(PidController controller) {
    List<StepQuality> qualities = controller.stepQualities();
    List<List<Double>> ranges =
        controller.settings().deployment().overshoot().isPresent()
            ? controller.overshootRanges()
            : List.of();
    return IntStream.range(0, qualities.size())
        .mapToObj(
            i ->
                JsonObject.of("overshoot", qualities.get(i).overshoot())
                    .with("settlingTime", qualities.get(i).settlingTime())
                    .withPresent("overshootRange", ranges.isEmpty() ? null : ranges.get(i)))
        .toList();
  }

  private static JsonObject feedForward(FeedForward one) {
    return JsonObject.of("load", one.load())
        .with("gain", one.gain().size() == 1 ? one.gain().get(0) : one.gain())
        .with("lead", one.lead())
        .with("lag", one.lag())
        .with("delay", one.delay());
  }
}
