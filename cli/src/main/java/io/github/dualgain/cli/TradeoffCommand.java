package io.github.dualgain.cli;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Tradeoff;
import io.github.dualgain.planning.Tradeoff.Point;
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
    Context.Fitted fitted = context.fit(file);
    Tradeoff tradeoff =
        Tradeoff.of(
            context.planner(),
            fitted.estimate(),
            fitted.performance(),
            fitted.problem().exploration(),
            count);
    List<Point> points = tradeoff.points();
    result.put("strategy", tradeoff.strategy());
    IdentifyCommand.putProspects(tradeoff.prospects(), result);
    result.put("points", points.stream().map(TradeoffCommand::fields).toList());

    result.say(verdict(tradeoff));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("gamma", "cost a step", "steps", "assurance"));
    points.forEach(point -> rows.add(row(point)));
    result.say(Terminal.table(rows));
    Summaries.meaningOfGamma(fitted.performance(), result);
    points.stream()
        .filter(point -> point.plan().isEmpty())
        .findFirst()
        .ifPresent(point -> result.say(point.refusal()));
    result.suggest(
        "put your choice in performance.gamma, or a cost in exploration.budget, and plan.");
    context.folder().writeReport(file, reports -> reports.tradeoff(tradeoff));
  }

  private static String verdict(Tradeoff tradeoff) {
    String now = "Gamma " + Text.gamma(tradeoff.prospects().gammaNow()) + " needs no experiment. ";
    return Verdicts.lowest(tradeoff)
        .map(
            lowest ->
                now
                    + "Strategy "
                    + tradeoff.strategy()
                    + " reaches "
                    + Text.gamma(lowest.gamma())
                    + " at a cost of "
                    + number(lowest.design().fullCost())
                    + " a step.")
        .orElse(now + "Strategy " + tradeoff.strategy() + " assures none of the lower targets.");
  }

  private static JsonObject fields(Point point) {
    Optional<Design> design = point.plan().map(Plan::design);
    return JsonObject.of("gamma", point.gamma())
        .with("cost", design.map(Design::cost))
        .with("fullCost", design.map(Design::fullCost))
        .with("steps", design.map(Design::steps))
        .with("assurance", point.plan().flatMap(Plan::assurance).map(Rate::value))
        .with("refusal", design.isEmpty() ? point.refusal() : null);
  }

  private static List<String> row(Point point) {
    return point
        .plan()
        .map(
            plan ->
                List.of(
                    Text.gamma(point.gamma()),
                    number(plan.design().fullCost()),
                    Integer.toString(plan.design().steps()),
                    plan.design().steps() == 0
                        ? Text.NONE
                        : plan.assurance().map(Text::rate).orElse(Text.NONE)))
        .orElse(List.of(Text.gamma(point.gamma()), "no plan"));
  }
}
