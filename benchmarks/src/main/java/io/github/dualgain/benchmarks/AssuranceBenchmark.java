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

/** The assurance that a plan states, beside its rate in whole runs on other plants and noise. */
public final class AssuranceBenchmark {
  private static final int RUNS = 1000;

  private AssuranceBenchmark() {}

  /** Prints the table. z is the difference of the two rates in standard errors. */
  public static void main(String[] arguments) {
    Planner planner = Planner.using(Solvers.named("native"));
    System.out.println(
        "| case | `scheduled`: stated | fresh | z | `redesign`: stated | fresh | z |");
    System.out.println("| --- |" + " --: |".repeat(6));
    for (String name : Case.EXAMPLES) {
      System.out.print("| " + name + " |");
      for (Strategy strategy : List.of(Strategies.SCHEDULED, Strategies.REDESIGN)) {
        Case problem = Targets.of(name, strategy);
        Comparison.Entry entry =
            Comparison.of(planner, problem.estimate(), problem.performance(), problem.exploration())
                .withStrategies(List.of(strategy))
                .run(RUNS, ForkJoinPool.commonPool())
                .get(0);
        Rate stated = entry.plan().orElseThrow().assurance().orElseThrow();
        Rate fresh = entry.results().orElseThrow().success();
        double pooled =
            new Rate(stated.count() + fresh.count(), stated.trials() + fresh.trials()).value();
        double error =
            Math.sqrt(pooled * (1 - pooled) * (1.0 / stated.trials() + 1.0 / fresh.trials()));
        System.out.printf(
            Locale.ROOT,
            " %.3f | %.3f | %.1f |",
            stated.value(),
            fresh.value(),
            (stated.value() - fresh.value()) / error);
      }
      System.out.println();
    }
  }
}
