package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.ExplorationSection;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.PerformanceSection;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Rate;
import io.github.dualgain.paper.Schedule;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.planning.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The fields of a plan file. Each has a checksum, so that no edit goes unnoticed. */
public final class StoredPlan {
  private static final PlanEdits EDITS = new PlanEdits(List.of("gamma", "exploration", "limits"));

  private StoredPlan() {}

  /** A user's strategy that is not on the class path. Only planning again needs it. */
  private record Absent(String name) implements Strategy {
    @Override
    public Design design(Task task) {
      return Strategies.named(name).design(task);
    }
  }

  public static JsonObject summary(Plan plan) {
    Design design = plan.design();
    return JsonObject.of("strategy", design.strategy())
        .with("reason", design.reason())
        .with("gamma", plan.gamma())
        .with("cost", design.cost())
        .with("fullCost", design.fullCost())
        .with("share", design.share())
        .withAll(tree(plan.assurance()))
        .with(
            "exploration",
            JsonObject.of("gain", design.gain())
                .with("covariance", design.covariance())
                .with("steps", design.steps()))
        .with("scheduled", design.schedule().map(schedule -> tree(schedule, plan.estimate())))
        .with("scalars", design.scalars().map(ExplorationSection::tree))
        .withAll(new OperatingPoint(plan.estimate()).tree())
        .with("warnings", plan.warnings());
  }

  public static JsonObject tree(Plan plan, LogLayout layout) {
    JsonObject tree =
        FileFormat.PLAN
            .header(ControllerKind.STATE_FEEDBACK)
            .withAll(summary(plan))
            .with("stateLayout", new OperatingPoint(plan.estimate()).layout())
            .with("limits", LimitsSection.tree(plan.exploration().limits()))
            .with("data", DataSection.tree(layout))
            .with("finish", Field.name(plan.design().finish()))
            .with("forecast", plan.design().forecast())
            .with("performance", PerformanceSection.tree(plan.performance()))
            .with("settings", ExplorationSection.tree(plan.exploration()))
            .with("identification", StoredEstimate.settings(plan.estimate()))
            .with("estimate", StoredEstimate.tree(plan.estimate()));
    return EDITS.sealed(tree);
  }

  public static Plan read(Field root, Planner planner) {
    List<String> edited = EDITS.found(root);
    Estimate estimate = StoredEstimate.read(root.get("identification"), root.get("estimate"));
    Performance performance =
        PerformanceSection.restore(root.get("performance"), root.get("gamma"), estimate);
    Limits limits = LimitsSection.read(root.get("limits"));
    root.get("limits").check(() -> limits.fittedTo(estimate));
    Exploration settings =
        ExplorationSection.read(root.get("settings"), StoredPlan::strategy).withLimits(limits);
    Design design = design(root, estimate);
    List<String> warnings = new ArrayList<>(root.get("warnings").texts());
    if (edited.contains("exploration")) {
      requireStable(root.get("exploration").get("gain"), design, estimate);
    }
    if (!edited.isEmpty()) {
      warnings.add(PlanEdits.warning(edited));
    }
    Optional<Rate> assurance = edited.isEmpty() ? assurance(root) : Optional.empty();
    root.get("data").allowOnly(DataSection.LAYOUT_KEYS);
    return root.check(
        () -> planner.restore(estimate, performance, settings, design, assurance, warnings));
  }

  static JsonObject tree(Optional<Rate> assurance) {
    return JsonObject.of("assurance", assurance.map(Rate::value))
        .with("assuranceInterval", assurance.map(found -> List.of(found.low(), found.high())))
        .with("assuranceDraws", assurance.map(Rate::trials));
  }

  private static JsonObject tree(Schedule schedule, Estimate estimate) {
    return JsonObject.of("K", schedule.gain())
        .with("Ks", schedule.schedulingGain(estimate))
        .with("gainOnChange", schedule.gainOnChange());
  }

  private static Design design(Field root, Estimate estimate) {
    int n = estimate.states();
    int m = estimate.inputs();
    Field exploration = root.get("exploration");
    exploration.allowOnly(List.of("gain", "covariance", "steps"));
    String strategy = root.get("strategy").text();
    Matrix gain = exploration.get("gain").matrix(m, n);
    Matrix covariance = exploration.get("covariance").matrix(m, m);
    int steps = exploration.get("steps").integer();
    if (steps != 0) {
      exploration.get("steps").check(() -> Exploration.steps(steps));
    }
    double cost = root.get("cost").number();
    return new Setting<>(
            exploration.check(() -> Design.of(strategy, gain, covariance, steps, cost)))
        .set(root.get("fullCost"), Field::number, Design::withFullCost)
        .set(root.get("finish"), name -> name.choice(Design.Finish.class), Design::withFinish)
        .set(root.get("share"), Field::number, Design::withShare)
        .set(root.get("forecast"), Field::matrix, Design::withForecast)
        .set(root.get("scheduled"), StoredPlan::schedule, Design::withSchedule)
        .set(
            root.get("scalars"), one -> ExplorationSection.scalars(one).get(0), Design::withScalars)
        .set(root.get("reason"), Field::text, Design::withReason)
        .value();
  }

  private static Schedule schedule(Field scheduled) {
    return new Schedule(scheduled.get("K").matrix(), scheduled.get("gainOnChange").matrix());
  }

  private static void requireStable(Field gain, Design design, Estimate estimate) {
    Matrix loop = estimate.a().plus(estimate.b().times(design.gain()));
    if (design.steps() > 0 && !(loop.maxAbs() < 1e100 && Linear.spectralRadius(loop) < 1)) {
      throw gain.fault(
          "exploration.gain does not stabilise the model, so the experiment would run away. Undo the edit, or plan again.");
    }
  }

  static Optional<Rate> assurance(Field root) {
    Field assurance = root.get("assurance");
    if (!assurance.isPresent()) {
      return Optional.empty();
    }
    int draws = root.get("assuranceDraws").integer();
    int count = (int) Math.round(assurance.number() * draws);
    return Optional.of(assurance.check(() -> new Rate(count, draws)));
  }

  private static Strategy strategy(Field field) {
    String name = field.text();
    return Strategies.all().stream()
        .filter(known -> known.name().equals(name))
        .findFirst()
        .orElse(new Absent(name));
  }
}
