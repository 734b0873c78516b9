package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.cli.internal.family.FinishedController;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    abbreviateSynopsis = true,
    description = "Plan, run and finish on the problem's plant, or else on the estimate.")
final class SimulateCommand implements Subcommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Override
  public void execute(Context context, Result result) {
    Folder folder = context.folder();
    if (folder.isGiven() && folder.holds(Folder.EXPERIMENT)) {
      throw new BadInputException(
          folder.resolve(Folder.EXPERIMENT)
              + " is the log of a real experiment, whose plan and controller a simulation would"
              + " replace. Name another folder with --out.");
    }
    Family family = Families.ofProblem(file, context);
    FittedProblem fitted = family.fit(file);
    PlannedExperiment plan = fitted.plan();
    result.put("plan", plan.fields());

    PlannedExperiment.SimulatedRun run;
    try {
      run = plan.simulate();
    } catch (UnreachableTargetException none) {
      result.put("result", family.noController()).put("trueGamma", null).put("realisedCost", null);
      result.fail(
          Exit.NOT_MET,
          "The simulated experiment gave no controller. "
              + none.getMessage()
              + (fitted.hasPlant()
                  ? " But first check that plant is the one that made the logs."
                  : ""));
      return;
    }
    FinishedController controller = run.controller();
    result.put("result", controller.fields()).putAll(run.fields());
    controller.describe();
    result.say(plan.wording().gammaRemark());
    plan.describe();
    controller.remedy().ifPresent(remedy -> result.fail(Exit.NOT_MET, remedy));

    if (folder.isGiven()) {
      folder.write(Folder.PLAN, plan::write);
      // Not experiment.csv, from which a later run on the rig would go on.
      folder.write("simulated.csv", run.writeLog());
      controller.write(folder);
    }
    folder.writeReport(file, controller::report);
  }
}
