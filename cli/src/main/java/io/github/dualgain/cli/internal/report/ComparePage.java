package io.github.dualgain.cli.internal.report;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.Comparison;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The report of {@code compare}: the strategies side by side. */
final class ComparePage {
  /** A strategy that has a plan. */
  private record Showing(String name, PlanFigures plan, Comparison.Results results) {
    static Showing of(Candidate entry) {
      return new Showing(
          entry.strategy(), entry.plan().orElseThrow(), entry.results().orElseThrow());
    }
  }

  private ComparePage() {}

  static Page of(List<Candidate> entries, boolean onTruePlant, Wording wording) {
    List<Showing> showings =
        entries.stream().filter(entry -> entry.results().isPresent()).map(Showing::of).toList();
    if (showings.isEmpty()) {
      return new Page(Page.Tone.BAD, "No strategy has a plan for this target.")
          .add(refusals(entries));
    }
    Optional<Showing> cheapest = Verdicts.cheapest(entries).map(Showing::of);
    Showing best =
        cheapest.orElseGet(
            () ->
                Collections.max(
                    showings,
                    Comparator.comparingDouble(showing -> showing.results.success().value())));
    return answer(best, cheapest.isPresent(), onTruePlant)
        .caveat(wording.drawnPlants() + ", and the ranking is for this log and this target.")
        .warn(
            showings.stream()
                .filter(showing -> showing.results.wrong().low() > showing.results.allowedWrong())
                .map(ComparePage::tooOftenWrong)
                .toList())
        .add(bars(showings, best))
        .add(table(showings))
        .add(refusals(entries));
  }

  private static Page answer(Showing best, boolean reliable, boolean onTruePlant) {
    Comparison.Results results = best.results;
    String target = "γ = " + Text.gamma(best.plan.gamma());
    String wanted = Text.percent(best.plan.wantedAssurance());
    Page page =
        reliable
            ? new Page(
                    Page.Tone.GOOD,
                    "Strategy “" + best.name + "” reaches " + target + " at the lowest cost.")
                .say(
                    "That is among those whose success rate is within sampling error of the wanted "
                        + wanted
                        + ", or above it.")
            : new Page(
                    Page.Tone.BAD,
                    "No strategy reaches " + target + " in the wanted " + wanted + " of runs.")
                .say(
                    "The figures below are for “"
                        + best.name
                        + "”, which no other beats on success.");
    return page.say(
            "Each made "
                + Text.count(results.success().trials(), "simulated run")
                + (onTruePlant
                    ? " on the problem’s own plant"
                    : " on the same plants, drawn to fit your log,")
                + " with the same noise.")
        .figure(
            "Success",
            Numbers.percent(results.success().value()),
            "likely " + Text.interval(results.success()))
        .figure("Total cost", Text.number(results.totalCost()), "median")
        .figure("Steps", Text.number(results.steps()), "median")
        .figure("Certified γ", Text.gamma(results.gamma()), "median");
  }

  private static String tooOftenWrong(Showing showing) {
    return "The certificates of “"
        + showing.name
        + "” were wrong in "
        + Text.percent(showing.results.wrong().value())
        + " of the runs, more than the "
        + Text.percent(showing.results.allowedWrong())
        + " that they allow. Check that the log comes from the simulated plant, with the stated noise.";
  }

  private static Html bars(List<Showing> showings, Showing best) {
    double dearest =
        showings.stream()
            .mapToDouble(showing -> showing.results.totalCost())
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    Table success = Table.bars();
    Table cost = Table.bars();
    for (Showing showing : showings) {
      Comparison.Results results = showing.results;
      boolean stressed = showing.equals(best);
      success.row(
          showing.name,
          Table.bar(results.success(), showing.plan.wantedAssurance(), stressed),
          Numbers.percent(results.success().value()));
      cost.row(
          showing.name,
          Table.bar(results.totalCost() / dearest, stressed),
          Text.number(results.totalCost()));
    }
    return Html.section(
        "The strategies side by side",
        "A low cost counts only beside a high success rate. The whiskers are 95% intervals, and the dashed line is the"
            + " rate that you asked for.",
        Html.of(
            "<div class=\"halves\">{}{}</div>",
            success.titled("Runs that succeeded"),
            cost.titled("Median total cost")));
  }

  private static Html table(List<Showing> showings) {
    Table table =
        Table.of(
            "Strategy",
            "Success",
            "Target met",
            "Total cost",
            "Steps",
            "Target γ",
            "Certified γ",
            "True γ",
            "Wrong");
    for (Showing showing : showings) {
      Comparison.Results results = showing.results;
      String used = showing.plan.strategy();
      table.row(
          Table.named(showing.name, used.equals(showing.name) ? "" : "as " + used),
          Table.named(Numbers.percent(results.success().value()), Text.interval(results.success())),
          Numbers.percent(results.met().value()),
          Text.number(results.totalCost()),
          Text.number(results.steps()),
          Text.gamma(showing.plan.gamma()),
          Text.gamma(results.gamma()),
          Text.number(results.trueGamma()),
          Table.named(
              Text.percent(results.wrong().value()),
              Text.percent(results.allowedWrong()) + " allowed"));
    }
    return Html.section(
        "All figures",
        "A success meets the target in the way that the plan meant; “target met” also counts a fall-back to a redesign."
            + " Cost, steps and γ are medians. A certificate is wrong when the true γ is above it.",
        table.html());
  }

  private static Html refusals(List<Candidate> entries) {
    Map<String, String> refused = Verdicts.refusals(entries);
    Table table = Table.facts();
    refused.forEach((why, who) -> table.row(who, why));
    return refused.isEmpty()
        ? Html.EMPTY
        : Html.section("Strategies with no plan", "These were not run.", table.html());
  }
}
