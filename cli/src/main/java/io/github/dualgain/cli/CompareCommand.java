package io.github.dualgain.cli;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.BadInputException;
import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Comparison.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    abbreviateSynopsis = true,
    description = "Run every strategy on the same simulated plants and noise.")
final class CompareCommand implements Subcommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs for each strategy. The default is 200.")
  int runs = 200;

  @Option(
      names = "--true-plant",
      description = "Run on the problem's plant, not on plants drawn from the posterior.")
  boolean truePlant;

  @Option(
      names = "--strategies",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Options.StrategyNames.class,
      description = "Compare only these, and any that --strategy names.")
  List<String> names = new ArrayList<>();

  @Override
  public void execute(Context context, Result result) {
    FittedProblem fitted = Families.fit(file, context);
    if (truePlant && !fitted.hasPlant()) {
      throw new BadInputException(
          file
              + " has no plant, which --true-plant needs. Add plant: {A: ..., B: ...}, or leave the option out.");
    }
    List<String> chosen =
        Stream.concat(names.stream(), context.strategy().stream()).distinct().toList();
    List<Candidate> entries = fitted.compare(chosen, runs, truePlant);

    result
        .put("runs", runs)
        .put("truePlant", truePlant)
        .put("strategies", entries.stream().map(CompareCommand::fields).toList());
    context
        .folder()
        .writeReport(file, reports -> reports.compare(entries, truePlant, fitted.wording()));
    if (entries.stream().allMatch(entry -> entry.plan().isEmpty())) {
      result.fail(Exit.NOT_MET, "No strategy has a plan. " + entries.get(0).refusal());
      return;
    }
    result.say(verdict(entries, fitted.wantedAssurance()));
    result.say(
        "Medians of "
            + Text.count(runs, "simulated run")
            + " on "
            + (truePlant ? "the problem's plant" : "plants drawn from the posterior")
            + ", with 95% intervals:");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "strategy",
            "target",
            "success",
            "total cost",
            "steps",
            "gamma",
            "true gamma",
            "wrong"));
    entries.forEach(entry -> rows.add(row(entry)));
    result.say(Terminal.table(rows));
    result.say(fitted.wording().gammaRemark());
    Verdicts.refusals(entries).forEach((why, who) -> result.say("No plan for " + who + ". " + why));
  }

  private static String verdict(List<Candidate> entries, double assurance) {
    String wanted = "the wanted " + Text.percent(assurance) + " of the runs, within sampling error";
    return Verdicts.cheapest(entries)
        .map(
            entry ->
                "Strategy "
                    + entry.strategy()
                    + " is the cheapest that succeeds in "
                    + wanted
                    + ".")
        .orElse("No strategy succeeds in " + wanted + ".");
  }

  private static JsonObject fields(Candidate entry) {
    Optional<Results> results = entry.results();
    Optional<Rate> success = results.map(Results::success);
    return JsonObject.of("name", entry.strategy())
        .with("success", success.map(Rate::value))
        .with("successInterval", success.map(rate -> List.of(rate.low(), rate.high())))
        .with("totalCost", results.map(Results::totalCost))
        .with("steps", results.map(Results::steps))
        .with("target", entry.plan().map(PlanFigures::gamma))
        .with("assurance", entry.plan().flatMap(PlanFigures::assurance).map(Rate::value))
        .with("met", results.map(found -> found.met().value()))
        .with("gamma", results.map(Results::gamma))
        .with("trueGamma", results.map(Results::trueGamma))
        .with("wrong", results.map(found -> found.wrong().value()))
        .with("allowedWrong", results.map(Results::allowedWrong))
        .with("refusal", entry.plan().isEmpty() ? entry.refusal() : null);
  }

  private static List<String> row(Candidate entry) {
    return entry
        .results()
        .map(
            results ->
                List.of(
                    entry.strategy(),
                    Text.gamma(entry.plan().orElseThrow().gamma()),
                    Text.rate(results.success()),
                    number(results.totalCost()),
                    number(results.steps()),
                    Text.gamma(results.gamma()),
                    number(results.trueGamma()),
                    Text.percent(results.wrong().value())))
        .orElse(List.of(entry.strategy(), Text.NONE, "no plan"));
  }
}
