package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.cli.internal.family.FinishedController;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.io.internal.FileFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "finish",
    abbreviateSynopsis = true,
    description = "Turn the experiment's logs into controller.json, with its certificate.")
final class FinishCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "PLAN", description = "The plan that was run.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "LOG",
      description =
          "experiment.csv, or logs laid out like the first. None for a plan with no steps.")
  List<Path> logs = new ArrayList<>();

  @Override
  public void execute(Context context, Result result) {
    Family family = Families.ofStored(FileFormat.PLAN, file, context);
    PlannedExperiment plan = family.readPlan(file);
    if (logs.isEmpty() && plan.figures().steps() > 0) {
      throw new BadInputException(
          file
              + " plans "
              + Text.count(plan.figures().steps(), "step")
              + ". Name their log after it: dualgain finish "
              + Terminal.word(file)
              + " "
              + Terminal.word(context.folder().resolve(Folder.EXPERIMENT))
              + context.folder().option());
    }
    context.progress().show("Certifying");
    PlannedExperiment.Outcome outcome;
    try {
      outcome = plan.finish(logs);
    } catch (UnreachableTargetException none) {
      result.putAll(family.noController());
      result.fail(Exit.NOT_MET, "The experiment gave no controller. " + none.getMessage());
      return;
    }
    FinishedController controller = outcome.controller();
    controller.write(context.folder());
    result.putAll(controller.fields());
    controller.describe();
    result.say(plan.wording().gammaRemark());
    controller
        .remedy()
        .ifPresent(
            remedy -> {
              result.fail(Exit.NOT_MET, remedy);
              planAgain(outcome, context.folder(), result);
            });
    context.folder().writeReport(file, controller::report);
  }

  /** Writes the plan that goes on from all the data so far, and replaces no other. */
  private static void planAgain(PlannedExperiment.Outcome missed, Folder folder, Result result) {
    PlannedExperiment next;
    try {
      next = missed.nextPlan().get();
    } catch (UnreachableTargetException | SolverFailureException none) {
      result.warn("There is no next plan. " + none.getMessage());
      return;
    }
    if (next.figures().steps() == 0) {
      return;
    }
    String name = folder.holds(Folder.PLAN) ? folder.freeName("plan", ".json") : Folder.PLAN;
    Path written = folder.write(name, next::write);
    result.put("nextPlan", written.toString());
    result.warn(next.warnings());
    if (next.figures().inParts()) {
      result.say("Strategy rounds expects misses before its last part. Go on with the next one.");
    }
    next.describe();
    PlanCommand.suggestUse(next, written, folder, result);
  }
}
