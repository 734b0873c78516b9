package io.github.dualgain.cli.internal;

import io.github.dualgain.planning.Prospects;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What each γ costs under one strategy.
 *
 * @param strategy the strategy
 * @param prospects where γ stands now, and its floors
 * @param points the targets, from the highest down
 */
public record CostCurve(String strategy, Prospects prospects, List<Candidate> points) {
  /** The plans that need an experiment, from the lowest target up. */
  public List<PlanFigures> experiments() {
    return points.stream()
        .flatMap(point -> point.plan().stream())
        .filter(plan -> plan.steps() > 0)
        .sorted(Comparator.comparingDouble(PlanFigures::gamma))
        .toList();
  }

  /** The experiment with the lowest target that is not in doubt. */
  public Optional<PlanFigures> lowest() {
    return experiments().stream().filter(plan -> !plan.isDoubtful()).findFirst();
  }
}
