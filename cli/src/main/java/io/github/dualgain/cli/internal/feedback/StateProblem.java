package io.github.dualgain.cli.internal.feedback;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.Problem;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Comparison;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Tradeoff;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A state problem with its logs fitted. */
record StateProblem(
    Context context,
    Planner planner,
    Path file,
    Problem problem,
    Estimate estimate,
    Performance performance)
    implements FittedProblem {
  @Override
  public Wording wording() {
    return Wording.of(performance);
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
    IdentifySummary.tell(this);
  }

  @Override
  public CostCurve tradeoff(int points) {
    Tradeoff found = Tradeoff.of(planner, estimate, performance, problem.exploration(), points);
    return new CostCurve(
        found.strategy(),
        found.prospects(),
        found.points().stream()
            .map(
                point ->
                    new Candidate(
                        found.strategy(),
                        point.gamma(),
                        point.plan().map(PlanFigures::of),
                        point.refusal(),
                        Optional.empty()))
            .toList());
  }

  @Override
  public PlannedExperiment plan() {
    Plan plan = planner.plan(estimate, performance, problem.exploration());
    context.result().warn(plan.warnings());
    return new StatePlan(context, planner, plan, problem.layout(), problem.plant());
  }

  @Override
  public List<Candidate> compare(List<String> strategies, int runs, boolean onTruePlant) {
    Comparison comparison = Comparison.of(planner, estimate, performance, problem.exploration());
    if (!strategies.isEmpty()) {
      comparison = comparison.withStrategies(strategies.stream().map(Strategies::named).toList());
    }
    if (onTruePlant) {
      comparison = comparison.withTruePlant(problem.plant().orElseThrow());
    }
    return comparison.run(runs, context.executor()).stream()
        .map(
            entry ->
                new Candidate(
                    entry.name(),
                    Double.NaN,
                    entry.plan().map(PlanFigures::of),
                    entry.refusal(),
                    entry.results()))
        .toList();
  }
}
