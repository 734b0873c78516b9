package io.github.dualgain.cli;

import io.github.dualgain.io.PlanFile;
import io.github.dualgain.planning.Plan;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    abbreviateSynopsis = true,
    description = "Design the experiment, and write plan.json.")
final class PlanCommand implements Subcommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Override
  public void execute(Context context, Result result) {
    Context.Fitted fitted = context.fit(file);
    Plan plan = context.plan(fitted);
    PlanFile stored = new PlanFile(plan, fitted.problem().layout());
    result.putAll(stored.summary());
    Summaries.plan(plan, result);
    Summaries.meaningOfGamma(plan.performance(), result);

    Folder folder = context.folder();
    suggestUse(plan, folder.writePlan(stored), folder, result);
    folder.writeReport(file, reports -> reports.plan(context.planner(), plan));
  }

  /** Names the command that takes a plan further, in a folder with no other experiment's log. */
  static void suggestUse(Plan plan, Path written, Folder folder, Result result) {
    if (plan.design().steps() == 0) {
      result.suggest("dualgain finish " + Terminal.word(written) + folder.option());
    } else {
      if (plan.exploration().limits().inputs().stream()
          .allMatch(range -> Double.isInfinite(range.room(0)))) {
        result.say(
            "The inputs have no limits. Check that your rig can take this, or set limits.inputs and plan again.");
      }
      result.suggest(
          "have your rig drive dualgain run "
              + Terminal.word(written)
              + (folder.holds(Folder.EXPERIMENT)
                  ? " --out " + Terminal.word(folder.forNextExperiment())
                  : folder.option()));
    }
  }
}
