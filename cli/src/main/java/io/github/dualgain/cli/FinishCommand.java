package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.ControllerFile;
import io.github.dualgain.io.PlanFile;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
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
    PlanFile stored = context.readPlan(file);
    Plan plan = stored.plan();
    if (logs.isEmpty() && plan.design().steps() > 0) {
      throw new BadInputException(
          file
              + " plans "
              + Text.count(plan.design().steps(), "step")
              + ". Name their log after it: dualgain finish "
              + Terminal.word(file)
              + " "
              + Terminal.word(context.folder().resolve(Folder.EXPERIMENT))
              + context.folder().option());
    }
    context.progress().show("Certifying");
    List<Log> measured = logs.isEmpty() ? List.of() : List.of(LogFiles.open(logs, stored.layout()));
    Controller controller;
    try {
      controller = plan.finish(measured.toArray(Log[]::new));
    } catch (UnreachableTargetException none) {
      result.putAll(noController());
      result.fail(Exit.NOT_MET, "The experiment gave no controller. " + none.getMessage());
      return;
    }
    ControllerFile finished = new ControllerFile(controller, stored.layout());
    context.folder().writeController(finished);
    result.putAll(finished.summary());
    if (controller.certificate().earlier().isPresent()) {
      // The certificate rests on the first fit as well.
      result.warn(plan.estimate().warnings());
    }
    result.warn(controller.warnings());
    Summaries.controller(plan, controller, result);
    Summaries.meaningOfGamma(plan.performance(), result);
    if (!controller.met()) {
      result.fail(Exit.NOT_MET, plan.remedy(controller));
      planAgain(stored, controller, context.folder(), result);
    }
    context
        .folder()
        .writeReport(
            file, reports -> reports.finish(context.planner(), plan, controller, measured));
  }

  /** The fields of a result where the data certify nothing at all. */
  static JsonObject noController() {
    return JsonObject.of("met", false)
        .with("gamma", null)
        .with("probability", null)
        .with("gain", null)
        .with("controllers", JsonObject.of("scheduled", null).with("redesigned", null));
  }

  /** Writes the plan that goes on from all the data so far, and replaces no other. */
  private static void planAgain(PlanFile last, Controller missed, Folder folder, Result result) {
    Plan next;
    try {
      next = last.plan().next(missed);
    } catch (UnreachableTargetException | SolverFailureException none) {
      result.warn("There is no next plan. " + none.getMessage());
      return;
    }
    if (next.design().steps() == 0) {
      return;
    }
    String name = folder.holds(Folder.PLAN) ? folder.freeName("plan", ".json") : Folder.PLAN;
    Path written = folder.write(name, new PlanFile(next, last.layout())::write);
    result.put("nextPlan", written.toString());
    result.warn(next.warnings());
    if (next.design().finish() == Design.Finish.ROUNDS) {
      result.say("Strategy rounds expects misses before its last part. Go on with the next one.");
    }
    Summaries.plan(next, result);
    PlanCommand.suggestUse(next, written, folder, result);
  }
}
