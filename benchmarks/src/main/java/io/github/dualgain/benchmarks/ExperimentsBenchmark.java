package io.github.dualgain.benchmarks;

import io.github.dualgain.benchmarks.ExperimentTrials.Costs;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopSimulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What the experiments for loops buy and cost, and whether their plans keep their word. */
public final class ExperimentsBenchmark {
  /** The logs that the planner's constants were chosen on have seeds below this. */
  private static final int FIRST_SEED = 10_000;

  private final double size;

  private ExperimentsBenchmark(double size) {
    this.size = size;
  }

  /**
   * Prints the tables. The first argument multiplies the numbers of runs. Any others pick tables:
   * step, cost, assurance, rounds and limits.
   */
  public static void main(String[] arguments) {
    ExperimentsBenchmark benchmark =
        new ExperimentsBenchmark(arguments.length > 0 ? Double.parseDouble(arguments[0]) : 1);
    for (String table :
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("step", "cost", "assurance", "rounds", "limits")) {
      System.out.println("\n" + table + "\n");
      switch (table) {
        case "step" -> benchmark.step();
        case "cost" -> benchmark.cost();
        case "assurance" -> benchmark.assurance();
        case "rounds" -> benchmark.rounds();
        case "limits" -> benchmark.limits();
        default -> throw new IllegalArgumentException("There is no table " + table + ".");
      }
    }
  }

  private void step() {
    header("rig", "step test", "first experiment", "second experiment", "broken");
    for (SimulatedRig rig : SimulatedRig.named("motor", "heater")) {
      List<ExperimentTrials.Progress> runs =
          seeds(20, seed -> ExperimentTrials.fromStepTest(rig, seed));
      row(
          "| %s | %.2f | %.2f | %.2f | %d of %d |",
          rig.name(),
          median(runs, run -> run.gammas().get(0)) / rig.bestGamma(),
          median(runs, run -> run.gammas().get(1)) / rig.bestGamma(),
          median(runs, run -> run.gammas().get(2)) / rig.bestGamma(),
          runs.stream().filter(ExperimentTrials.Progress::broken).count(),
          runs.size());
    }
  }

  private void cost() {
    header(
        "rig",
        "first logs",
        "`white` / `redesign`",
        "`rounds` / `redesign`",
        "`redesign` met",
        "`rounds` met");
    List<Costs> all = new ArrayList<>();
    for (SimulatedRig rig : SimulatedRig.oneLoop()) {
      List<Costs> costs =
          seeds(6, seed -> ExperimentTrials.costs(rig, seed, 8)).stream()
              .flatMap(Optional::stream)
              .toList();
      costRow(rig.name(), costs);
      all.addAll(costs);
    }
    costRow("all", all);
  }

  private static void costRow(String name, List<Costs> costs) {
    row(
        "| %s | %d | %.2f | %.2f | %.0f%% | %.0f%% |",
        name,
        costs.size(),
        StatUtils.geometricMean(values(costs, Costs::white)),
        StatUtils.geometricMean(values(costs, Costs::rounds)),
        100 * StatUtils.mean(values(costs, Costs::redesignMet)),
        100 * StatUtils.mean(values(costs, Costs::roundsMet)));
  }

  private void assurance() {
    header("rig", "stated", "whole runs", "met");
    for (SimulatedRig rig : SimulatedRig.oneLoop()) {
      LoopPlan plan = ExperimentTrials.plan(rig, FIRST_SEED, ExperimentTrials.DEFAULT);
      List<Boolean> met =
          seeds(200, seed -> ExperimentTrials.onDrawnPlant(plan, seed).result().met());
      row(
          "| %s | %.0f%% | %d | %.0f%% |",
          rig.name(),
          100 * plan.design().assurance().map(rate -> rate.value()).orElse(Double.NaN),
          met.size(),
          100 * StatUtils.mean(values(met, one -> one ? 1 : 0)));
    }
  }

  private void rounds() {
    header("rig", "runs", "certified", "met the target", "broken");
    for (SimulatedRig rig : SimulatedRig.oneLoop()) {
      List<LoopSimulation> runs = seeds(145, seed -> ExperimentTrials.rounds(rig, seed));
      row(
          "| %s | %d | %d | %d | %d |",
          rig.name(),
          runs.size(),
          runs.stream().filter(run -> run.result().controller().isPresent()).count(),
          runs.stream().filter(run -> run.result().met()).count(),
          runs.stream().filter(LoopSimulation::isCertificateWrong).count());
    }
  }

  private void limits() {
    header("rig", "runs", "with an experiment", "met the target", "output left its range");
    for (SimulatedRig rig : SimulatedRig.named("servo", "levitation")) {
      List<LoopSimulation> runs = seeds(20, seed -> ExperimentTrials.withinLog(rig, seed));
      row(
          "| %s | %d | %d | %d | %d |",
          rig.name(),
          runs.size(),
          runs.stream().filter(run -> run.steps() > 0).count(),
          runs.stream().filter(run -> run.result().met()).count(),
          runs.stream().filter(run -> run.crossings() > 0).count());
    }
  }

  private <T> List<T> seeds(int count, IntFunction<T> trial) {
    return IntStream.range(FIRST_SEED, FIRST_SEED + (int) Math.ceil(size * count))
        .parallel()
        .mapToObj(trial)
        .toList();
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return StatUtils.percentile(values(items, value), 50);
  }

  private static void header(String... names) {
    System.out.println("| " + String.join(" | ", names) + " |");
    System.out.println("| --- |" + " --: |".repeat(names.length - 1));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void row(String format, Object... cells) {
    System.out.println(String.format(Locale.ROOT, format, cells));
  }
}
