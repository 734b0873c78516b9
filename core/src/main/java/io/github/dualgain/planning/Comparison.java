package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Runs several strategies on the same plants and the same noise. Immutable. */
public final class Comparison {
  /**
   * One strategy's showing.
   *
   * @param name the strategy's name
   * @param plan its plan, if it has one
   * @param refusal why it has none; otherwise empty
   * @param results how the plan did, if there is one
   */
  public record Entry(
      String name, Optional<Plan> plan, String refusal, Optional<Results> results) {}

  /**
   * A plan's record over all runs. A run that certifies nothing counts as a miss with an infinite
   * γ.
   *
   * @param success the runs that {@linkplain Controller#succeeded() succeeded} as planned
   * @param met the runs whose result met the target, if only by the fall-back to a redesign
   * @param wrong the runs in which the true plant broke the certified γ
   * @param allowedWrong the mean of the rates of that which the certificates themselves allow
   * @param totalCost the median cost of a whole experiment
   * @param steps the median number of steps
   * @param gamma the median certified γ
   * @param trueGamma the median true γ
   */
  public record Results(
      Rate success,
      Rate met,
      Rate wrong,
      double allowedWrong,
      double totalCost,
      double steps,
      double gamma,
      double trueGamma) {}

  private record Run(
      boolean succeeded,
      boolean met,
      boolean wrong,
      double allowedWrong,
      double totalCost,
      double steps,
      double gamma,
      double trueGamma) {
    static final double NONE = Double.POSITIVE_INFINITY;
  }

  private final Planner planner;
  private final Estimate estimate;
  private final Performance performance;
  private final Exploration exploration;
  private final List<Strategy> strategies;
  private final Optional<Plant> truth;

  private Comparison(
      Planner planner,
      Estimate estimate,
      Performance performance,
      Exploration exploration,
      List<Strategy> strategies,
      Optional<Plant> truth) {
    this.planner = planner;
    this.estimate = estimate;
    this.performance = performance;
    this.exploration = exploration;
    this.strategies = strategies;
    this.truth = truth;
  }

  /**
   * Every strategy, on plants drawn from the posterior.
   *
   * @param planner gives the solver and the seed, and hears the progress
   * @param estimate the fit of the first log
   * @param performance the target
   * @param exploration the experiment's length, cost and limits; its strategy is ignored
   */
  public static Comparison of(
      Planner planner, Estimate estimate, Performance performance, Exploration exploration) {
    return new Comparison(
        planner, estimate, performance, exploration, Strategies.all(), Optional.empty());
  }

  /** The same for these strategies. */
  public Comparison withStrategies(List<Strategy> chosen) {
    return new Comparison(planner, estimate, performance, exploration, List.copyOf(chosen), truth);
  }

  /** The same with every run on this plant. */
  public Comparison withTruePlant(Plant plant) {
    return new Comparison(
        planner,
        estimate,
        performance,
        exploration,
        strategies,
        Optional.of(plant.fittedTo(estimate)));
  }

  /**
   * Plans once for each strategy, and simulates each plan. The result does not depend on the
   * executor.
   *
   * @param runs how many simulated experiments each strategy gets
   * @param executor where they run
   * @throws BadInputException if runs is not from 1 to 1,000,000
   */
  public List<Entry> run(int runs, Executor executor) {
    if (runs < 1 || runs > 1_000_000) {
      throw new BadInputException("runs must be from 1 to 1000000, but is " + runs + ".");
    }
    Planner shared = planner.withExecutor(executor);
    // Strategies that hand over to the same one, as auto does, are simulated once.
    Map<List<Object>, Results> known = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (Strategy strategy : strategies) {
      Plan plan;
      try {
        plan = shared.plan(estimate, performance, exploration.withStrategy(strategy));
      } catch (UnreachableTargetException | SolverFailureException refusal) {
        entries.add(
            new Entry(
                strategy.name(),
                Optional.empty(),
                String.valueOf(refusal.getMessage()),
                Optional.empty()));
        continue;
      }
      Design design = plan.design();
      Results results =
          known.computeIfAbsent(
              List.of(
                  design.strategy(),
                  design.gain(),
                  design.covariance(),
                  design.steps(),
                  design.finish(),
                  design.schedule(),
                  plan.estimate().confidence(),
                  plan.gamma()),
              key ->
                  summarise(
                      shared
                          .services()
                          .map("Running " + strategy.name(), runs, index -> runOnce(plan, index))));
      entries.add(new Entry(strategy.name(), Optional.of(plan), "", Optional.of(results)));
    }
    return List.copyOf(entries);
  }

  private Run runOnce(Plan plan, int index) {
    long seed = Seeds.COMPARISON.of(planner.services().seed(), index);
    Plant plant =
        truth.orElseGet(() -> Plant.drawn(estimate, new SplittableRandom(Seeds.PLANT.of(seed, 0))));
    try {
      Simulation run = plan.simulate(plant, seed);
      Controller result = run.controller();
      return new Run(
          result.succeeded(),
          result.met(),
          run.isCertificateWrong(),
          1 - result.probability(),
          run.totalCost(),
          run.steps(),
          result.gamma(),
          run.trueGamma());
    } catch (UnreachableTargetException
        | SolverFailureException
        | BadInputException
        | ArithmeticException nothingCertified) {
      return new Run(
          false, false, false, 0, Run.NONE, plan.exploration().steps(), Run.NONE, Run.NONE);
    }
  }

  private static Results summarise(List<Run> runs) {
    return new Results(
        rate(runs, Run::succeeded),
        rate(runs, Run::met),
        rate(runs, Run::wrong),
        runs.stream().mapToDouble(Run::allowedWrong).average().orElseThrow(),
        median(runs, Run::totalCost),
        median(runs, Run::steps),
        median(runs, Run::gamma),
        median(runs, Run::trueGamma));
  }

  private static Rate rate(List<Run> runs, Predicate<Run> event) {
    return new Rate((int) runs.stream().filter(event).count(), runs.size());
  }

  private static double median(List<Run> runs, ToDoubleFunction<Run> value) {
    double[] sorted = runs.stream().mapToDouble(value).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
