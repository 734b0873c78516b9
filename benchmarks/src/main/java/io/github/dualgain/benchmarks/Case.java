package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.Problem;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Weights;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A planning problem with its true plant. The performance may have no target. */
record Case(Estimate estimate, Performance performance, Exploration exploration, Plant plant) {
  /** The problems under examples. Their logs are simulated. */
  static final List<String> EXAMPLES =
      List.of("two-state", "three-state", "three-state-short", "chain", "laplacian");

  static Case example(String name) {
    Problem problem =
        Problem.read(
            Path.of(System.getProperty("dualgain.root"), "examples", name, "problem.yaml"));
    Estimate estimate = problem.estimate();
    return new Case(
        estimate,
        problem.performance(estimate),
        problem.exploration(),
        problem.plant().orElseThrow());
  }

  /**
   * A dense random plant with a spectral radius near 0.8, and a simulated log of 40 steps for each
   * state and input.
   */
  static Case random(int states, int inputs) {
    Random random = new Random(states);
    double size = 0.8 / Math.sqrt(states);
    Plant plant =
        Plant.of(
            Matrix.build(states, states, (i, j) -> size * random.nextGaussian()),
            Matrix.build(states, inputs, (i, j) -> random.nextGaussian()));
    return fresh(plant, Identification.withNoise(NOISE), 8 * (states + inputs), random);
  }

  /** The standard deviation of the noise in the logs that are simulated here. */
  static final double NOISE = 0.5;

  /** Fits a new log of runs from rest, five steps each, with z = [x; 0.1 u] and no target. */
  static Case fresh(Plant plant, Identification identification, int runs, Random random) {
    int n = plant.a().rows();
    int m = plant.b().columns();
    List<Log> logs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      double[][] inputs = Matrix.build(5, m, (i, j) -> random.nextGaussian()).toArray();
      double[][] states = new double[inputs.length + 1][n];
      for (int k = 0; k < inputs.length; k++) {
        states[k + 1] =
            plant
                .theta()
                .times(Matrix.column(states[k]).above(Matrix.column(inputs[k])))
                .plus(Matrix.build(n, 1, (i, j) -> NOISE * random.nextGaussian()))
                .flatten();
      }
      logs.add(Log.of(states, inputs));
    }
    Estimate estimate = identification.fit(Log.join(logs));
    return new Case(
        estimate,
        Performance.l2Gain(Weights.of(1, 0.01), estimate),
        Exploration.steps(1000),
        plant.withNoise(Matrix.identity(n).times(NOISE * NOISE)));
  }

  Case withTarget(double gamma) {
    return new Case(estimate, performance.withGamma(gamma), exploration, plant);
  }

  Case with(UnaryOperator<Exploration> change) {
    return new Case(estimate, performance, change.apply(exploration), plant);
  }

  /** The same under a strategy, with the target halfway, in log γ, from gammaNow to its floor. */
  Case halfway(Planner planner, Strategy strategy) {
    Prospects ends =
        planner.prospects(
            strategy.confidence().map(estimate::withConfidence).orElse(estimate), performance);
    boolean scheduled = strategy.equals(Strategies.PAPER) || strategy.equals(Strategies.SCHEDULED);
    OptionalDouble floor = scheduled ? ends.gammaScheduledFloor() : ends.gammaNominal();
    double now =
        ends.gammaNow()
            .orElseThrow(() -> new UnreachableTargetException(String.join(" ", ends.warnings())));
    return withTarget(Math.sqrt(now * floor.orElseThrow()))
        .with(settings -> settings.withStrategy(strategy));
  }

  Plan plan(Planner planner) {
    return planner.plan(estimate, performance, exploration);
  }
}
