package io.github.dualgain.benchmarks;

import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Comparison;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;

/** Every strategy on the five examples, at an easy, a middling and a hard target. */
public final class StrategiesBenchmark {
  private static final List<Strategy> SHOWN =
      List.of(
          Strategies.PAPER,
          Strategies.SCHEDULED,
          Strategies.REDESIGN,
          Strategies.ROUNDS,
          Strategies.FIXED_MEAN,
          Strategies.WHITE,
          Strategies.NONE);

  private StrategiesBenchmark() {}

  /** Prints a table for each kind of target. The argument is the number of runs, by default 200. */
  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    Planner planner = Planner.using(Solvers.named("native"));
    for (Strategy kind : List.of(Strategies.REDESIGN, Strategies.SCHEDULED, Strategies.PAPER)) {
      System.out.printf("%nAt the targets for %s%n%n| case | γ |", kind.name());
      SHOWN.forEach(strategy -> System.out.print(" `" + strategy.name() + "` |"));
      System.out.println(
          " `rounds` over `redesign` |\n| --- |" + " --: |".repeat(SHOWN.size() + 2));
      int wrong = 0;
      int all = 0;
      for (String name : Case.EXAMPLES) {
        Case problem = Targets.of(name, kind);
        List<Comparison.Entry> entries =
            Comparison.of(planner, problem.estimate(), problem.performance(), problem.exploration())
                .withStrategies(SHOWN)
                .run(runs, ForkJoinPool.commonPool());
        System.out.print("| " + name + " | " + problem.performance().gamma().orElseThrow() + " |");
        entries.forEach(
            entry ->
                System.out.print(
                    " " + entry.results().map(StrategiesBenchmark::cell).orElse("no plan") + " |"));
        double ratio = cost(entries, Strategies.ROUNDS) / cost(entries, Strategies.REDESIGN);
        System.out.println(
            Double.isNaN(ratio) ? " |" : String.format(Locale.ROOT, " %.2f |", ratio));
        for (Comparison.Entry entry : entries) {
          wrong += entry.results().map(results -> results.wrong().count()).orElse(0);
          all += entry.results().map(results -> results.wrong().trials()).orElse(0);
        }
      }
      System.out.printf("%nThe true plant broke %d of these %d certificates.%n", wrong, all);
    }
  }

  private static String cell(Comparison.Results results) {
    String fallingBack =
        results.met().equals(results.success()) ? "" : " (" + percent(results.met()) + ")";
    return percent(results.success())
        + fallingBack
        + String.format(Locale.ROOT, " / %,.0f", results.totalCost());
  }

  /** Rounded down, so that 100% means every run. */
  private static String percent(Rate rate) {
    return 100 * rate.count() / rate.trials() + "%";
  }

  private static double cost(List<Comparison.Entry> entries, Strategy strategy) {
    return entries
        .get(SHOWN.indexOf(strategy))
        .results()
        .map(Comparison.Results::totalCost)
        .orElse(Double.NaN);
  }
}
