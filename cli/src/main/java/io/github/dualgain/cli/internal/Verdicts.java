package io.github.dualgain.cli.internal;

import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Comparison;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Tradeoff;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Which plan a summary and its report recommend. */
public final class Verdicts {
  private Verdicts() {}

  /** Whether its rehearsals fell clearly short of the wanted assurance. */
  public static boolean isDoubtful(Plan plan) {
    return plan.assurance().filter(rate -> !isEnough(rate, plan)).isPresent();
  }

  /** The cheapest of the strategies that succeed as often as the user wants. */
  public static Optional<Comparison.Entry> cheapest(List<Comparison.Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.results().isPresent())
        .filter(
            entry -> isEnough(entry.results().orElseThrow().success(), entry.plan().orElseThrow()))
        .min(Comparator.comparingDouble(entry -> entry.results().orElseThrow().totalCost()));
  }

  /** The experiment with the lowest target that is not in doubt. */
  public static Optional<Plan> lowest(Tradeoff tradeoff) {
    return tradeoff.points().stream()
        .flatMap(point -> point.plan().stream())
        .filter(plan -> plan.design().steps() > 0 && !isDoubtful(plan))
        .min(Comparator.comparingDouble(Plan::gamma));
  }

  /** Within sampling error of the wanted rate, or above. Never succeeding is never enough. */
  private static boolean isEnough(Rate success, Plan plan) {
    return success.count() > 0 && success.high() >= plan.exploration().assurance();
  }
}
