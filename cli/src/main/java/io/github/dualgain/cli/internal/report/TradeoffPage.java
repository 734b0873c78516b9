package io.github.dualgain.cli.internal.report;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.Tradeoff;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The report of {@code tradeoff}: cost against γ. */
final class TradeoffPage {
  private TradeoffPage() {}

  static Page of(Tradeoff tradeoff) {
    List<Plan> plans = tradeoff.points().stream().flatMap(point -> point.plan().stream()).toList();
    List<Plan> experiments =
        plans.stream()
            .filter(plan -> plan.design().steps() > 0)
            .sorted(Comparator.comparingDouble(Plan::gamma))
            .toList();
    Prospects prospects = tradeoff.prospects();
    String now = Text.gamma(prospects.gammaNow());
    Optional<Plan> lowest = Verdicts.lowest(tradeoff);
    Page page =
        lowest
            .map(
                plan ->
                    new Page(
                        Page.Tone.NEUTRAL,
                        "An experiment can take γ from "
                            + now
                            + " to "
                            + Text.gamma(plan.gamma())
                            + ", at a cost of "
                            + Text.number(plan.design().fullCost())
                            + " a step."))
            .orElseGet(
                () ->
                    new Page(
                        Page.Tone.BAD,
                        "No experiment that was tried reliably improves on γ = " + now + "."));
    page.say(
            "Strategy “"
                + tradeoff.strategy()
                + "” planned for "
                + Text.count(tradeoff.points().size(), "target")
                + "."
                + (lowest.isPresent()
                    ? " Pick the one whose cost you can bear, and set it as performance.gamma."
                    : ""))
        .figure("Certified γ now", now, "at no cost")
        .figure(
            "Lowest γ within reach",
            lowest.map(plan -> Text.gamma(plan.gamma())).orElse("none"),
            "of the targets tried")
        .figure(
            "Scheduled floor",
            Text.gamma(prospects.gammaScheduledFloor()),
            "for a formula fixed now")
        .figure("Redesign floor", Text.gamma(prospects.gammaNominal()), "if the estimate is exact")
        .warn(prospects.warnings())
        .caveat(
            "Each point is a forecast from the present estimate. A guarantee comes only from a measured experiment.");
    plans.stream()
        .findFirst()
        .ifPresent(
            plan ->
                page.say(GuaranteeSection.meaning(plan.performance()))
                    .warn(plan.estimate().warnings()));
    return page.add(
        Html.section(
            "Cost against γ",
            "The cost is a bound on the mean of xᵀQx + uᵀRu in one step of the experiment."
                + (experiments.stream()
                        .anyMatch(plan -> plan.design().finish() == Design.Finish.ROUNDS)
                    ? " Cost and steps are those of the first part."
                    : ""),
            chart(experiments, prospects).figure(),
            table(tradeoff)));
  }

  private static Chart chart(List<Plan> plans, Prospects prospects) {
    Chart chart =
        new Chart(
                new Chart.Axis("Target γ", Chart.Scale.LOGARITHMIC),
                new Chart.Axis("Cost a step", Chart.Scale.LOGARITHMIC))
            .mark(
                "floor " + Text.gamma(prospects.gammaNominal()),
                Ink.GUIDE,
                prospects.gammaNominal().orElse(Double.NaN))
            .mark(
                "now " + Text.gamma(prospects.gammaNow()),
                Ink.GUIDE,
                prospects.gammaNow().orElse(Double.NaN));
    costs(chart, "Plans", Ink.CURVE, plans);
    costs(
        chart,
        "Short of the wanted chance of success",
        Ink.FLAGGED,
        plans.stream().filter(Verdicts::isDoubtful).toList());
    return chart;
  }

  private static void costs(Chart chart, String label, Ink ink, List<Plan> plans) {
    chart.series(
        label,
        ink,
        plans.stream().mapToDouble(Plan::gamma).toArray(),
        plans.stream().mapToDouble(plan -> plan.design().fullCost()).toArray());
  }

  private static Html table(Tradeoff tradeoff) {
    Table table = Table.of("Target γ", "Cost a step", "Steps", "Chance of success");
    for (Tradeoff.Point point : tradeoff.points()) {
      point
          .plan()
          .ifPresentOrElse(
              plan ->
                  table.row(
                      Text.gamma(point.gamma()),
                      Text.number(plan.design().fullCost()),
                      Long.toString(plan.design().steps()),
                      plan.assurance()
                          .map(rate -> Numbers.percent(rate.value()))
                          .orElse(Text.NONE)),
              () -> table.row(Text.gamma(point.gamma()), point.refusal()));
    }
    return table.html();
  }
}
