package io.github.dualgain.benchmarks;

import io.github.dualgain.benchmarks.TuningTrial.Outcome;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How often a PID is certified from a simulated log, how often wrongly, and at what cost in γ. */
public final class TuningBenchmark {
  /** The logs that the fit's constants were chosen on have seeds below this. */
  private static final int FIRST_SEED = 10_000;

  private static final Tuner TUNER =
      Tuner.using(Solvers.named("native")).withExecutor(Runnable::run);

  private TuningBenchmark() {}

  /**
   * Prints the tables. The first argument is the number of logs for each one-loop rig, by default
   * 100; rigs with more loops, step tests and awkward plants get a fifth as many. Any others pick
   * tables: long, short, coupled, step, awkward and rows.
   */
  public static void main(String[] arguments) {
    int logs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
    int fewer = Math.max(1, logs / 5);
    List<String> tables =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("long", "short", "coupled", "step", "awkward", "rows");
    List<SimulatedRig> single = SimulatedRig.oneLoop();
    List<SimulatedRig> coupled =
        SimulatedRig.reference().stream().filter(rig -> rig.plant().loops() > 1).toList();
    for (String table : tables) {
      System.out.println("\n" + table + "\n");
      switch (table) {
        case "long" -> table(single, logs, (rig, seed) -> rig.randomSteps(1000, seed));
        case "short" -> table(single, logs, (rig, seed) -> rig.randomSteps(300, seed));
        case "coupled" -> table(coupled, fewer, (rig, seed) -> rig.randomSteps(1000, seed));
        case "step" ->
            table(
                single.stream().filter(rig -> rig.test().holder().isEmpty()).toList(),
                fewer,
                (rig, seed) -> rig.singleStep(seed));
        case "awkward" ->
            table(AwkwardRigs.all(TUNER), fewer, (rig, seed) -> rig.randomSteps(1000, seed));
        case "rows" -> scaling(single);
        default -> throw new IllegalArgumentException("There is no table " + table + ".");
      }
    }
  }

  private static void table(
      List<SimulatedRig> rigs, int logs, BiFunction<SimulatedRig, Integer, Log> test) {
    System.out.println(
        "| rig | logs | region holds | certified | broken | γ / best | estimate alone: broken, unstable | SIMC: over the peak, unstable | SIMC: γ / best |");
    System.out.println("| --- | --: | --: | --: | --: | --: | --: | --: | --: |");
    List<TuningTrial> all = new ArrayList<>();
    for (SimulatedRig rig : rigs) {
      // Rigs must not share their levels and noise, or their results would go together.
      int first = FIRST_SEED * (1 + rigs.indexOf(rig));
      List<TuningTrial> trials =
          IntStream.range(first, first + logs)
              .parallel()
              .mapToObj(seed -> TuningTrial.of(rig, test.apply(rig, seed), TUNER, true))
              .toList();
      row(rig.name(), trials);
      all.addAll(trials);
    }
    row("all", all);
  }

  private static void row(String name, List<TuningTrial> trials) {
    List<Outcome> certified = outcomes(trials, TuningTrial::certified);
    List<Outcome> simc = outcomes(trials, TuningTrial::simc);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %s | %s | %s | %s | %s |%n",
        name,
        trials.size(),
        trials.stream().filter(trial -> trial.covered().orElse(false)).count(),
        certified.size(),
        certified.stream().filter(Outcome::broken).count()
            + (certified.stream().allMatch(Outcome::stable)
                ? ""
                : " (" + unstable(certified) + " unstable)"),
        median(certified),
        failures(outcomes(trials, TuningTrial::nominal)),
        failures(simc),
        median(simc));
  }

  private static List<Outcome> outcomes(
      List<TuningTrial> trials, Function<TuningTrial, Optional<Outcome>> way) {
    return trials.stream().map(way).flatMap(Optional::stream).toList();
  }

  private static long unstable(List<Outcome> outcomes) {
    return outcomes.stream().filter(outcome -> !outcome.stable()).count();
  }

  private static String failures(List<Outcome> outcomes) {
    return outcomes.isEmpty()
        ? ""
        : outcomes.stream().filter(Outcome::broken).count()
            + ", "
            + unstable(outcomes)
            + " of "
            + outcomes.size();
  }

  private static String median(List<Outcome> outcomes) {
    double[] sorted =
        outcomes.stream().filter(Outcome::stable).mapToDouble(Outcome::gamma).sorted().toArray();
    return sorted.length == 0
        ? ""
        : String.format(
            Locale.ROOT, "%.2f", (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2);
  }

  /** Warm processor time of the fit, and of the fit with the tuning, as a mean over the rigs. */
  private static void scaling(List<SimulatedRig> rigs) {
    LoopIdentification identification = LoopIdentification.defaults().executor(Runnable::run);
    System.out.println("| rows | fit, ms | fit, µs a row | fit and tuning, ms |");
    System.out.println("| --: | --: | --: | --: |");
    for (int rows = 1000; rows <= 100_000; rows *= 10) {
      double fit = 0;
      double whole = 0;
      for (SimulatedRig rig : rigs) {
        LoopData data = LoopData.of(rig.randomSteps(rows, FIRST_SEED));
        double fitting = CpuTime.best(0.3, () -> identification.fit(data));
        var estimate = identification.fit(data);
        fit += fitting / rigs.size();
        whole +=
            (fitting
                    + CpuTime.best(
                        0,
                        () ->
                            TUNER.tune(estimate, LoopSettings.defaults().withBounds(rig.bounds()))))
                / rigs.size();
      }
      System.out.printf(
          Locale.ROOT,
          "| %,d | %.0f | %.1f | %.0f |%n",
          rows,
          1e3 * fit,
          1e6 * fit / rows,
          1e3 * whole);
    }
  }
}
