package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.ExplorationSection;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.LoopExplorationSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.PerformanceSection;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The keys of a problem file as a plan has fixed them, to tell whether overrides agree. */
public final class FixedSettings {
  /** Enough to tell two settings apart, and to forgive the rounding of a square. */
  private static final int DIGITS = 12;

  private FixedSettings() {}

  public static boolean agree(Plan plan, LogLayout layout, List<String> overrides) {
    Node problem = Node.of(problem(plan, layout));
    int outputs = plan.estimate().outputs();
    return values(
            ProblemText.overridden(problem, overrides, "overrides", ControllerKind.STATE_FEEDBACK),
            outputs)
        .equals(values(Field.root(problem), outputs));
  }

  public static boolean agree(LoopPlan plan, LogLayout layout, List<String> overrides) {
    Node problem =
        Node.of(
            JsonObject.of("data", DataSection.tree(layout, plan.identification()))
                .with("delta", plan.estimate().model().delta())
                .with("setpoint", plan.estimate().signals().setpoint())
                .with("limits", LoopExplorationSection.limits(plan.exploration()))
                .with("loop", LoopSection.tree(plan.settings(), plan.identification()))
                .with("performance", JsonObject.of("gamma", plan.gamma()))
                .with("exploration", LoopExplorationSection.tree(plan.exploration())));
    return values(
            ProblemText.overridden(problem, overrides, "overrides", ControllerKind.LOOP),
            layout,
            plan)
        .equals(values(Field.root(problem), layout, plan));
  }

  private static JsonObject problem(Plan plan, LogLayout layout) {
    Estimate estimate = plan.estimate();
    return JsonObject.of(
            "data",
            DataSection.tree(layout)
                .with("offset", estimate.hasOffset())
                .with("decimate", estimate.decimation())
                .with("lags", estimate.lags()))
        .with("noise", estimate.snapshot().noise())
        .with("delta", estimate.delta())
        .with("confidence", Field.name(estimate.confidence()))
        .with("setpoint", estimate.setpoint())
        .with("limits", LimitsSection.tree(plan.exploration().limits()))
        .with(
            "performance",
            PerformanceSection.tree(plan.performance())
                .with("gamma", plan.performance().weights().isPresent() ? null : plan.gamma()))
        .with("exploration", ExplorationSection.tree(plan.exploration()));
  }

  /** Each key's values, however they were spelled. The true plant is no part of a plan. */
  private static Map<String, List<String>> values(Field problem, int outputs) {
    JsonObject plain =
        JsonObject.of(
                "exploration",
                ExplorationSection.tree(ExplorationSection.read(problem.get("exploration"))))
            .with("limits", LimitsSection.tree(LimitsSection.read(problem.get("limits"))))
            .with("noise", problem.get("noise").optional(noise -> covariance(noise, outputs)));
    Map<String, List<String>> values = new TreeMap<>();
    collect("", Field.root(Node.of(plain)), values);
    for (String key : List.of("data", "delta", "confidence", "setpoint", "performance")) {
      collect(key, problem.get(key), values);
    }
    return values;
  }

  /** The same for a loop. */
  private static Map<String, List<String>> values(Field problem, LogLayout layout, LoopPlan plan) {
    int loops = layout.states().size();
    Field gamma = problem.get("performance").get("gamma");
    LoopExploration exploration =
        LoopExplorationSection.read(
            problem.get("exploration"), problem.get("limits"), gamma, loops);
    LoopSettings settings =
        LoopSection.read(
            problem.get("loop"),
            loops,
            OptionalDouble.of(plan.estimate().sampleTime()),
            exploration);
    JsonObject plain =
        JsonObject.of("exploration", LoopExplorationSection.tree(exploration))
            .with("limits", LoopExplorationSection.limits(exploration))
            .with(
                "loop",
                LoopSection.tree(settings, LoopSection.identification(problem, layout, List.of())));
    Map<String, List<String>> values = new TreeMap<>();
    collect("", Field.root(Node.of(plain)), values);
    for (String key : List.of("data", "delta", "setpoint", "performance")) {
      collect(key, problem.get(key), values);
    }
    return values;
  }

  private static Matrix covariance(Field noise, int outputs) {
    Matrix given = noise.isList() ? noise.square() : Matrix.identity(outputs).times(noise.number());
    return noise.isNested() ? given : given.times(given);
  }

  private static void collect(String key, Field field, Map<String, List<String>> values) {
    Node node = field.node();
    if (node.kind() == Node.Kind.MAP) {
      node.fields().keySet().stream()
          .filter(name -> field.get(name).isPresent())
          .forEach(name -> collect(key + "." + name, field.get(name), values));
    } else if (field.isList()) {
      field.items().forEach(item -> collect(key, item, values));
    } else {
      values
          .computeIfAbsent(key, none -> new ArrayList<>())
          .add(field.isNumber() ? Numbers.brief(field.number(), DIGITS) : node.text());
    }
  }
}
