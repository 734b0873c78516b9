package io.github.dualgain.io;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The keys of a problem file as a plan has fixed them, to tell whether overrides agree. */
final class FixedSettings {
  /** Enough to tell two settings apart, and to forgive the rounding of a square. */
  private static final int DIGITS = 12;

  private FixedSettings() {}

  static boolean agree(PlanFile file, List<String> overrides) {
    Node problem = Node.of(problem(file).toMap());
    int outputs = file.plan().estimate().outputs();
    return values(ProblemText.overridden(problem, overrides, "--set"), outputs)
        .equals(values(Field.root(problem), outputs));
  }

  private static Tree problem(PlanFile file) {
    Plan plan = file.plan();
    Estimate estimate = plan.estimate();
    return new Tree()
        .with(
            "data",
            DataSection.tree(file.layout())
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
    Tree plain =
        new Tree()
            .with(
                "exploration",
                ExplorationSection.tree(ExplorationSection.read(problem.get("exploration"))))
            .with("limits", LimitsSection.tree(LimitsSection.read(problem.get("limits"))))
            .with("noise", problem.get("noise").optional(noise -> covariance(noise, outputs)));
    Map<String, List<String>> values = new TreeMap<>();
    collect("", Field.root(Node.of(plain.toMap())), values);
    for (String key : List.of("data", "delta", "confidence", "setpoint", "performance")) {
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
