package io.github.dualgain.io.internal.stored;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.LoopExplorationSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.PidSection;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.LoopDesign;
import io.github.dualgain.loops.planning.LoopDesign.Expectation;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.planning.LoopStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The fields of a loop's plan file. */
public final class StoredLoopPlan {
  private static final PlanEdits EDITS =
      new PlanEdits(List.of("gamma", "exploration.steps", "exploration.pid", "signal", "limits"));

  /** Leaves room for the model and the settings. */
  private static final int MOST_VALUES = Node.MOST_VALUES - 50_000;

  private StoredLoopPlan() {}

  public static JsonObject summary(LoopPlan plan) {
    LoopDesign design = plan.design();
    LoopBounds bounds = plan.bounds();
    return JsonObject.of("strategy", Field.name(design.strategy()))
        .with("reason", design.reason())
        .with("gamma", plan.gamma())
        .with("cost", plan.probing().cost())
        .with("fullCost", plan.probing().fullCost())
        .with("share", design.share())
        .withAll(StoredPlan.tree(design.assurance()))
        .with("exploration", StoredProbing.tree(plan.probing()))
        .with("scheduled", null)
        .with("scalars", null)
        .with("forecast", design.forecast().map(StoredLoopPlan::tree))
        .with("roundsCost", design.roundsCost())
        .with("peak", bounds.peak())
        .with("noiseGain", bounds.noiseGain())
        .with("scales", LoopSection.scales(bounds.inputScales(), bounds.outputScales()))
        .withAll(StoredLoopEstimate.tree(plan.estimate()))
        .with("warnings", design.warnings());
  }

  public static JsonObject tree(LoopPlan plan, LogLayout layout) {
    if (StoredRows.size(plan.data()) + (long) plan.steps() * plan.estimate().loops()
        > MOST_VALUES) {
      throw new BadInputException(
          "A plan holds the first logs and the probing, and "
              + Words.count(plan.data().rows(), "row")
              + " with "
              + Words.count(plan.steps(), "step")
              + " are more than its limit of "
              + Words.count(MOST_VALUES, "value")
              + ". Plan from the part of the logs in which the inputs move most, or for fewer steps.");
    }
    return EDITS.sealed(
        FileFormat.PLAN
            .header(ControllerKind.LOOP)
            .withAll(summary(plan))
            .with("limits", LoopExplorationSection.limits(plan.exploration()))
            .with("data", DataSection.tree(layout, plan.identification()))
            .with("loop", LoopSection.tree(plan.settings(), plan.identification()))
            .with("performance", JsonObject.of("gamma", plan.exploration().gamma()))
            .with("settings", LoopExplorationSection.tree(plan.exploration()))
            .with("reserve", plan.design().reserve())
            .with("signal", plan.steps() == 0 ? null : plan.probing().signal().transpose())
            .with("firstLogs", StoredRows.tree(plan.data())));
  }

  /** The layout, which a user may have edited. */
  public static LogLayout layout(Field root) {
    Field data = root.get("data");
    data.allowOnly(DataSection.LOOP_LAYOUT_KEYS);
    LogLayout layout = DataSection.layout(data);
    int loops = root.get("outputs").texts().size();
    if (layout.states().size() != loops || layout.inputs().size() != loops) {
      throw data.fault(
          "data must name "
              + Words.count(loops, "output")
              + " and as many inputs, as it did when the plan was made.");
    }
    return layout;
  }

  public static LoopPlan read(Field root, LoopPlanner planner) {
    List<String> edited = EDITS.found(root);
    LoopEstimate estimate = StoredLoopEstimate.read(root);
    int loops = estimate.loops();
    LoopData data = StoredRows.read(root.get("firstLogs"), estimate.signals());
    LoopSettings settings = LoopSection.read(root.get("loop"), loops, estimate.sampleTime());
    Field ownTarget =
        edited.contains("gamma") ? root.get("gamma") : root.get("performance").get("gamma");
    LoopExploration stored =
        LoopExplorationSection.read(root.get("settings"), root.get("limits"), ownTarget, loops);
    LoopExploration exploration = edited.contains("gamma") ? stored.withoutBudget() : stored;
    LoopDesign design = design(root, estimate, edited);
    if (edited.contains("exploration.pid")) {
      StoredProbing.requireStable(root.get("exploration").get("pid"), design.probing(), estimate);
    }
    LoopIdentification identification =
        LoopSection.identification(root, layout(root), exploration.inputLimits())
            .delta(estimate.model().delta());
    return root.check(
        () ->
            planner
                .withIdentification(identification)
                .restore(data, estimate, settings, exploration, design));
  }

  private static LoopDesign design(Field root, LoopEstimate estimate, List<String> edited) {
    List<String> warnings = new ArrayList<>(root.get("warnings").texts());
    if (!edited.isEmpty()) {
      warnings.add(PlanEdits.warning(edited));
    }
    return new LoopDesign(
        root.get("strategy").choice(LoopStrategy.class),
        root.get("reason").text(),
        orInfinite(root.get("gamma")),
        StoredProbing.read(root, estimate),
        root.get("share").optionalNumber(),
        edited.isEmpty() ? StoredPlan.assurance(root) : Optional.empty(),
        root.get("forecast").optional(forecast -> expectation(forecast, estimate)),
        root.get("roundsCost").optionalNumber(),
        root.get("reserve").number(),
        warnings);
  }

  private static JsonObject tree(Expectation forecast) {
    return JsonObject.of("gamma", forecast.gamma())
        .with("settlingTime", forecast.settlingTime())
        .with("crossover", forecast.crossover())
        .withAll(StoredProbing.gains(Optional.of(forecast.pid())));
  }

  private static Expectation expectation(Field forecast, LoopEstimate estimate) {
    return new Expectation(
        PidSection.restore(forecast.get("pid"), estimate.loops(), estimate.sampleTime()),
        orInfinite(forecast.get("gamma")),
        orInfinite(forecast.get("settlingTime")),
        forecast.get("crossover").optionalNumber().orElse(Double.NaN));
  }

  private static double orInfinite(Field field) {
    return field.optionalNumber().orElse(Double.POSITIVE_INFINITY);
  }
}
