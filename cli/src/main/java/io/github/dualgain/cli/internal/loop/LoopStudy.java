package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.io.LoopPlanFile;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.planning.LoopComparison;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.loops.planning.LoopTradeoff;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A loop problem. Each job fits its logs as it needs them. */
record LoopStudy(Context context, LoopPlanner planner, Path file, LoopProblem problem)
    implements FittedProblem {
  @Override
  public Wording wording() {
    return Wording.LOOP;
  }

  @Override
  public double wantedAssurance() {
    return problem.exploration().assurance();
  }

  @Override
  public boolean hasPlant() {
    return problem.plant().isPresent();
  }

  @Override
  public void identify() {
    TuningCommands.of(context, file, problem).identify();
  }

  @Override
  public CostCurve tradeoff(int points) {
    LoopTradeoff found =
        LoopTradeoff.of(planner, problem.data(), problem.settings(), problem.exploration(), points);
    found.points().stream()
        .flatMap(point -> point.plan().stream())
        .findFirst()
        .ifPresent(plan -> warnOf(plan.estimate()));
    String strategy = found.strategy().label();
    return new CostCurve(
        strategy,
        found.prospects(),
        found.points().stream()
            .map(
                point ->
                    new Candidate(
                        strategy,
                        point.gamma(),
                        point.plan().map(PlanFigures::of),
                        point.refusal(),
                        Optional.empty()))
            .toList());
  }

  @Override
  public PlannedExperiment plan() {
    LoopPlan plan = planner.plan(problem.data(), problem.settings(), problem.exploration());
    context.result().warn(plan.design().warnings());
    return new LoopExperimentPlan(
        context, new LoopPlanFile(plan, problem.layout()), problem.plant());
  }

  @Override
  public List<Candidate> compare(List<String> strategies, int runs, boolean onTruePlant) {
    LoopComparison comparison =
        LoopComparison.of(planner, problem.data(), problem.settings(), problem.exploration());
    warnOf(comparison.estimate());
    if (!strategies.isEmpty()) {
      comparison = comparison.withStrategies(strategies.stream().map(LoopStrategy::named).toList());
    }
    if (onTruePlant) {
      comparison = comparison.withTruePlant(problem.plant().orElseThrow());
    }
    return comparison.run(runs).stream()
        .map(
            entry ->
                new Candidate(
                    entry.strategy().label(),
                    Double.NaN,
                    entry.plan().map(PlanFigures::of),
                    entry.refusal(),
                    entry.results()))
        .toList();
  }

  private void warnOf(LoopEstimate estimate) {
    context.result().warn(estimate.caveats());
    context.result().warn(estimate.warnings());
  }
}
