package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Runs several strategies on the same plants and the same noise, for the same target. Immutable.
 */
public final class LoopComparison {
  /**
   * One strategy's showing.
   *
   * @param strategy the strategy
   * @param plan its plan, if it has one
   * @param refusal why it has none; otherwise empty
   * @param results how the plan did, if there is one. A certificate is wrong if the true plant
   *     passes its γ or its peak. There is no fall-back, so success and met agree.
   */
  public record Entry(
      LoopStrategy strategy,
      Optional<LoopPlan> plan,
      String refusal,
      Optional<Comparison.Results> results) {}

  /** What is kept of a simulation. */
  private record Run(
      boolean met,
      boolean wrong,
      double allowedWrong,
      double totalCost,
      int steps,
      double gamma,
      double trueGamma) {}

  private final LoopPlanner planner;
  private final PlanRequest request;
  private final List<LoopStrategy> strategies;
  private final Optional<LoopPlant> truth;

  private LoopComparison(
      LoopPlanner planner,
      PlanRequest request,
      List<LoopStrategy> strategies,
      Optional<LoopPlant> truth) {
    this.planner = planner;
    this.request = request;
    this.strategies = strategies;
    this.truth = truth;
  }

  /**
   * Every strategy, on plants drawn from the posterior. It fits the log, and throws as {@link
   * LoopPlanner#plan} does.
   *
   * @param planner gives the seed and the threads, and hears the progress
   * @param data the first log
   * @param settings the controller's form and bounds
   * @param exploration the target, and the experiment's length, cost and limits
   */
  public static LoopComparison of(
      LoopPlanner planner, LoopData data, LoopSettings settings, LoopExploration exploration) {
    // The fits and designs inside a run would drown the count of the runs.
    FittedLog fitted = FittedLog.fit(planner.withProgress(Progress.NONE).setup(), data, settings);
    return new LoopComparison(
        planner,
        new PlanRequest(fitted, exploration),
        List.of(LoopStrategy.values()),
        Optional.empty());
  }

  /** The same for these strategies. */
  public LoopComparison withStrategies(List<LoopStrategy> chosen) {
    return new LoopComparison(planner, request, List.copyOf(chosen), truth);
  }

  /** The same with every run on this plant. */
  public LoopComparison withTruePlant(LoopPlant plant) {
    return new LoopComparison(planner, request, strategies, Optional.of(plant));
  }

  /** The fit that the plans start from. */
  public LoopEstimate estimate() {
    return request.estimate();
  }

  /**
   * Plans once for each strategy, and simulates each plan. With no target and no budget, all aim at
   * the target that redesign takes.
   *
   * @param runs the simulations for each strategy, from 1 to 1,000,000
   * @throws BadInputException if that is out of range, or the true plant has other signals
   */
  public List<Entry> run(int runs) {
    if (runs < 1 || runs > 1_000_000) {
      throw new BadInputException("runs must be from 1 to 1000000, but is " + runs + ".");
    }
    Entry reference = plan(LoopStrategy.REDESIGN, request.exploration());
    LoopExploration common =
        reference
            .plan
            .filter(plan -> !request.hasOwnAim())
            .map(plan -> request.exploration().withGamma(plan.gamma()))
            .orElse(request.exploration());
    // Strategies that give the same design, as auto and redesign do, are simulated once.
    Map<List<Object>, Comparison.Results> known = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (LoopStrategy strategy : strategies) {
      Entry planned =
          switch (strategy) {
            case AUTO, REDESIGN -> reference;
            case ROUNDS -> plan(strategy, request.exploration());
            case WHITE, NONE -> plan(strategy, common);
          };
      Optional<Comparison.Results> results =
          planned.plan.map(
              plan ->
                  known.computeIfAbsent(
                      List.of(plan.design().strategy(), plan.probing(), plan.gamma()),
                      key ->
                          summarise(
                              planner
                                  .setup()
                                  .map(
                                      "Running " + strategy.label(),
                                      runs,
                                      index -> runOnce(plan, index)))));
      entries.add(new Entry(strategy, planned.plan, planned.refusal, results));
    }
    return List.copyOf(entries);
  }

  private Entry plan(LoopStrategy strategy, LoopExploration exploration) {
    try {
      LoopPlan plan = LoopPlan.of(request.with(exploration.withStrategy(strategy)));
      return new Entry(strategy, Optional.of(plan), "", Optional.empty());
    } catch (UnreachableTargetException | SolverFailureException refusal) {
      return new Entry(
          strategy, Optional.empty(), String.valueOf(refusal.getMessage()), Optional.empty());
    }
  }

  private Run runOnce(LoopPlan plan, int index) {
    long seed = Seeds.COMPARISON.of(planner.setup().seed(), index);
    LoopPlant plant =
        truth.orElseGet(
            () ->
                LoopPlant.drawnFrom(
                    estimate().model(), new SplittableRandom(Seeds.PLANT.of(seed, 0))));
    LoopSimulation run = plan.simulate(plant, seed);
    LoopResult result = run.result();
    return new Run(
        result.met(),
        run.isCertificateWrong(),
        result.controller().map(best -> 1 - best.probability()).orElse(0.0),
        run.totalCost(),
        run.steps(),
        result.gamma(),
        run.trueGamma());
  }

  private static Comparison.Results summarise(List<Run> runs) {
    Rate met = new Rate((int) runs.stream().filter(Run::met).count(), runs.size());
    return new Comparison.Results(
        met,
        met,
        new Rate((int) runs.stream().filter(Run::wrong).count(), runs.size()),
        runs.stream().mapToDouble(Run::allowedWrong).average().orElseThrow(),
        median(runs, Run::totalCost),
        median(runs, Run::steps),
        median(runs, Run::gamma),
        median(runs, Run::trueGamma));
  }

  private static double median(List<Run> runs, ToDoubleFunction<Run> value) {
    double[] sorted = runs.stream().mapToDouble(value).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
