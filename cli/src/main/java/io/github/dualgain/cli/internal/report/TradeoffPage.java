package io.github.dualgain.cli.internal.report;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.Prospects;
import java.util.List;
import java.util.Optional;

/** The report of {@code tradeoff}: cost against γ. */
final class TradeoffPage {
  private TradeoffPage() {}

  static Page of(CostCurve tradeoff, Wording wording) {
    List<PlanFigures> experiments = tradeoff.experiments();
    Prospects prospects = tradeoff.prospects();
    String now = Text.gamma(prospects.gammaNow());
    Optional<PlanFigures> lowest = tradeoff.lowest();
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
                            + Text.number(plan.fullCost())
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
            "of the targets tried");
    prospects
        .gammaScheduledFloor()
        .ifPresent(
            floor -> page.figure("Scheduled floor", Text.gamma(floor), "for a formula fixed now"));
    page.figure("Redesign floor", Text.gamma(prospects.gammaNominal()), "if the estimate is exact")
        .warn(prospects.warnings())
        .caveat(
            "Each point is a forecast from the present estimate. A guarantee comes only from a measured experiment.");
    return page.say(wording.gamma())
        .add(
            Html.section(
                "Cost against γ",
                wording.cost()
                    + (experiments.stream().anyMatch(PlanFigures::inParts)
                        ? " Cost and steps are those of the first part."
                        : ""),
                chart(experiments, prospects).figure(),
                table(tradeoff)));
  }

  private static Chart chart(List<PlanFigures> plans, Prospects prospects) {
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
        plans.stream().filter(PlanFigures::isDoubtful).toList());
    return chart;
  }

  private static void costs(Chart chart, String label, Ink ink, List<PlanFigures> plans) {
    chart.series(
        label,
        ink,
        plans.stream().mapToDouble(PlanFigures::gamma).toArray(),
        plans.stream().mapToDouble(plan -> plan.fullCost()).toArray());
  }

  private static Html table(CostCurve tradeoff) {
    Table table = Table.of("Target γ", "Cost a step", "Steps", "Chance of success");
    for (Candidate point : tradeoff.points()) {
      point
          .plan()
          .ifPresentOrElse(
              plan ->
                  table.row(
                      Text.gamma(point.gamma()),
                      Text.number(plan.fullCost()),
                      Long.toString(plan.steps()),
                      plan.assurance()
                          .map(rate -> Numbers.percent(rate.value()))
                          .orElse(Text.NONE)),
              () -> table.row(Text.gamma(point.gamma()), point.refusal()));
    }
    return table.html();
  }
}
