package io.github.dualgain.cli.internal;

import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.planning.Prospects;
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

  /** The cheapest of the strategies that succeed as often as the user wants. */
  public static Optional<Candidate> cheapest(List<Candidate> entries) {
    return entries.stream()
        .filter(entry -> entry.results().isPresent())
        .filter(
            entry -> entry.plan().orElseThrow().isEnough(entry.results().orElseThrow().success()))
        .min(Comparator.comparingDouble(entry -> entry.results().orElseThrow().totalCost()));
  }

  /** Each reason for having no plan, with the strategies that give it. */
  public static Map<String, String> refusals(List<Candidate> entries) {
    return entries.stream()
        .filter(entry -> entry.plan().isEmpty())
        .collect(
            Collectors.groupingBy(
                Candidate::refusal,
                LinkedHashMap::new,
                Collectors.mapping(Candidate::strategy, Collectors.joining(", "))));
  }

  /** Where γ stands and could go, as --json prints it. */
  public static JsonObject fields(Prospects prospects) {
    return JsonObject.of("gammaNow", prospects.gammaNow())
        .with("gammaScheduledFloor", prospects.gammaScheduledFloor())
        .with("gammaNominal", prospects.gammaNominal());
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
}
