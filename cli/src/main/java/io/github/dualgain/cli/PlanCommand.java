package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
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
    PlannedExperiment plan = Families.fit(file, context).plan();
    result.putAll(plan.fields());
    plan.describe();
    result.say(plan.wording().gammaRemark());

    Folder folder = context.folder();
    suggestUse(plan, folder.writePlan(plan::write), folder, result);
    folder.writeReport(file, plan::report);
  }

  /** Names the command that takes a plan further, in a folder with no other experiment's log. */
  static void suggestUse(PlannedExperiment plan, Path written, Folder folder, Result result) {
    if (plan.figures().steps() == 0) {
      result.suggest("dualgain finish " + Terminal.word(written) + folder.option());
    } else {
      plan.writeForRig(
          folder, String.valueOf(written.getFileName()).replaceAll("^plan|\\.json$", ""));
      if (plan.inputLimits().stream().allMatch(range -> Double.isInfinite(range.room(0)))) {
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
