package io.github.dualgain.cli;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Rate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tradeoff",
    abbreviateSynopsis = true,
    description = "Show what each gamma costs, from gammaNow toward the floor.")
final class TradeoffCommand implements Subcommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "How many targets to plan for. The default is 8.")
  int count = 8;

  @Override
  public void execute(Context context, Result result) {
    FittedProblem fitted = Families.fit(file, context);
    CostCurve tradeoff = fitted.tradeoff(count);
    List<Candidate> points = tradeoff.points();
    result.put("strategy", tradeoff.strategy());
    result.putAll(Verdicts.fields(tradeoff.prospects()));
    result.put("points", points.stream().map(TradeoffCommand::fields).toList());

    result.say(verdict(tradeoff));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("gamma", "cost a step", "steps", "assurance"));
    points.forEach(point -> rows.add(row(point)));
    result.say(Terminal.table(rows));
    result.say(fitted.wording().gammaRemark());
    points.stream()
        .filter(point -> point.plan().isEmpty())
        .findFirst()
        .ifPresent(point -> result.say(point.refusal()));
    result.suggest(
        "put your choice in performance.gamma, or a cost in exploration.budget, and plan.");
    context.folder().writeReport(file, reports -> reports.tradeoff(tradeoff, fitted.wording()));
  }

  private static String verdict(CostCurve tradeoff) {
    String now = "Gamma " + Text.gamma(tradeoff.prospects().gammaNow()) + " needs no experiment. ";
    return tradeoff
        .lowest()
        .map(
            lowest ->
                now
                    + "Strategy "
                    + tradeoff.strategy()
                    + " reaches "
                    + Text.gamma(lowest.gamma())
                    + " at a cost of "
                    + number(lowest.fullCost())
                    + " a step.")
        .orElse(now + "Strategy " + tradeoff.strategy() + " assures none of the lower targets.");
  }

  private static JsonObject fields(Candidate point) {
    Optional<PlanFigures> design = point.plan();
    return JsonObject.of("gamma", point.gamma())
        .with("cost", design.map(PlanFigures::cost))
        .with("fullCost", design.map(PlanFigures::fullCost))
        .with("steps", design.map(PlanFigures::steps))
        .with("assurance", design.flatMap(PlanFigures::assurance).map(Rate::value))
        .with("refusal", design.isEmpty() ? point.refusal() : null);
  }

  private static List<String> row(Candidate point) {
    return point
        .plan()
        .map(
            plan ->
                List.of(
                    Text.gamma(point.gamma()),
                    number(plan.fullCost()),
                    Integer.toString(plan.steps()),
                    plan.steps() == 0
                        ? Text.NONE
                        : plan.assurance().map(Text::rate).orElse(Text.NONE)))
        .orElse(List.of(Text.gamma(point.gamma()), "no plan"));
  }
}
