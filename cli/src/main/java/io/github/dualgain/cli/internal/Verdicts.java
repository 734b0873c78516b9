package io.github.dualgain.cli.internal;

import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Comparison;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Tradeoff;
import io.github.dualgain.solver.SolverComparison;
import io.github.dualgain.solver.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The conclusions that a summary and its report both draw. */
public final class Verdicts {
  /** For a plan whose probing covariance is zero. */
  public static final String NO_PROBING = "No probing is needed: the noise teaches enough.";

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

  /** Each reason for having no plan, with the strategies that give it. */
  public static Map<String, String> refusals(List<Comparison.Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.plan().isEmpty())
        .collect(
            Collectors.groupingBy(
                Comparison.Entry::refusal,
                LinkedHashMap::new,
                Collectors.mapping(Comparison.Entry::name, Collectors.joining(", "))));
  }

  /** The experiment with the lowest target that is not in doubt. */
  public static Optional<Plan> lowest(Tradeoff tradeoff) {
    return tradeoff.points().stream()
        .flatMap(point -> point.plan().stream())
        .filter(plan -> plan.design().steps() > 0 && !isDoubtful(plan))
        .min(Comparator.comparingDouble(Plan::gamma));
  }

  /** What the back ends found on one program, in a sentence. */
  public static String solved(SolverComparison comparison) {
    List<Status> found =
        comparison.entries().stream()
            .filter(entry -> entry.unavailable().isEmpty())
            .map(entry -> entry.solution().status())
            .toList();
    for (Status proved : List.of(Status.INFEASIBLE, Status.UNBOUNDED)) {
      if (found.contains(proved) && comparison.reference().isEmpty()) {
        return "The program is " + proved.name().toLowerCase(Locale.ROOT) + ".";
      }
    }
    return Collections.frequency(found, Status.OPTIMAL)
        + " of "
        + Text.count(found.size(), "back end")
        + " solved this program to the tolerance.";
  }

  /** Within sampling error of the wanted rate, or above. Never succeeding is never enough. */
  private static boolean isEnough(Rate success, Plan plan) {
    return success.count() > 0 && success.high() >= plan.exploration().assurance();
  }
}
