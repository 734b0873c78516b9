package io.github.dualgain.cli;

import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.PlannedExperiment.DesignSdp;
import io.github.dualgain.solver.SolverComparison;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How far the back ends' gains are from the reference's: the largest difference, over the
 * reference's largest entry unless that is zero.
 *
 * @param bySolver for each back end that found a point, a figure for each named gain
 */
record GainDifferences(Map<String, Map<String, Double>> bySolver) {
  static final GainDifferences NONE = new GainDifferences(Map.of());

  static GainDifferences of(DesignSdp problem, SolverComparison comparison) {
    Map<String, Map<String, Matrix>> gains = new LinkedHashMap<>();
    comparison
        .entries()
        .forEach(entry -> gains.put(entry.name(), problem.gains().apply(entry.solution())));
    Map<String, Matrix> reference = comparison.reference().map(gains::get).orElse(Map.of());
    Map<String, Map<String, Double>> differences = new LinkedHashMap<>();
    gains.forEach(
        (solver, own) ->
            own.forEach(
                (name, gain) -> {
                  Matrix exact = reference.get(name);
                  if (exact != null) {
                    double gap = gain.minus(exact).maxAbs();
                    differences
                        .computeIfAbsent(solver, first -> new LinkedHashMap<>())
                        .put(name, exact.maxAbs() > 0 ? gap / exact.maxAbs() : gap);
                  }
                }));
    return new GainDifferences(differences);
  }

  void say(Result result) {
    if (bySolver.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("solver", bySolver.values().iterator().next().keySet().stream()));
    bySolver.forEach(
        (solver, gaps) -> rows.add(row(solver, gaps.values().stream().map(Text::small))));
    result.say("The gains differ from the reference's by this share of their largest entry:");
    result.say(Terminal.table(rows));
    result.say(
        "A gain that barely changes the cost, such as K or Ks, can differ far more than the objective.");
  }

  private static List<String> row(String name, Stream<String> cells) {
    return Stream.concat(Stream.of(name), cells).toList();
  }
}
