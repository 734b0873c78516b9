package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Simulation;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How often a certificate is wrong for a fixed true plant, when every run has its own first log.
 */
public final class CoverageBenchmark {
  private static final List<Plant> PLANTS =
      List.of(
          Plant.of(Matrix.diagonal(0.9), Matrix.diagonal(1)),
          Plant.of(Matrix.diagonal(1.2), Matrix.diagonal(0.5)),
          Plant.of(Matrix.of(new double[] {0.9, 0.5}, new double[] {0, 0.8}), Matrix.column(0, 1)));

  /** One run that ended with a certificate. */
  private record Run(boolean wrong, boolean outside, double allowed) {}

  private CoverageBenchmark() {}

  /** Prints the table. The argument is the number of runs for each strategy, by default 5,100. */
  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5100;
    Planner planner = Planner.using(Solvers.named("native")).withExecutor(Runnable::run);
    System.out.println(
        "| strategy | certificates | wrong | allowed | true plant outside the last region (95% interval) |");
    System.out.println("| --- | --: | --: | --: | --: |");
    for (Strategy strategy : Strategies.all()) {
      List<Run> runs =
          IntStream.range(0, count)
              .parallel()
              .mapToObj(seed -> run(planner, strategy, seed))
              .flatMap(Optional::stream)
              .toList();
      Rate outside = new Rate((int) runs.stream().filter(Run::outside).count(), runs.size());
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %,d | %.2f%% | %.1f%% | %.1f%% (%.1f to %.1f) |%n",
          strategy.name(),
          runs.size(),
          100.0 * runs.stream().filter(Run::wrong).count() / runs.size(),
          100 * runs.stream().mapToDouble(Run::allowed).average().orElseThrow(),
          100 * outside.value(),
          100 * outside.low(),
          100 * outside.high());
    }
  }

  /** The plants take turns, and so do given and estimated noise. */
  private static Optional<Run> run(Planner planner, Strategy strategy, int seed) {
    Identification identification =
        seed % 2 == 0 ? Identification.withNoise(Case.NOISE) : Identification.withEstimatedNoise();
    Plant plant = PLANTS.get(seed % PLANTS.size());
    Case problem =
        Case.fresh(
            plant,
            identification,
            20 * plant.a().rows(),
            new Random(new SplittableRandom(seed).nextLong()));
    try {
      Simulation result =
          problem
              .halfway(planner, strategy)
              .with(settings -> settings.withShare(0.75).withRehearsals(0))
              .plan(planner)
              .simulate(problem.plant(), seed);
      Controller controller = result.controller();
      return Optional.of(
          new Run(
              result.isCertificateWrong(),
              controller.certificate().region().distance(plant.theta()) > 1,
              1 - controller.probability()));
    } catch (UnreachableTargetException nothingClaimed) {
      return Optional.empty();
    }
  }
}
