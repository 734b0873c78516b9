package io.github.dualgain.cli;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.BadInputException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.io.ControllerFile;
import io.github.dualgain.io.ExperimentLog;
import io.github.dualgain.io.PlanFile;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Simulation;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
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
    Context.Fitted fitted = context.fit(file);
    Optional<Plant> given =
        fitted.problem().plant().map(plant -> plant.fittedTo(fitted.estimate()));
    Plan plan = context.plan(fitted);
    PlanFile planFile = new PlanFile(plan, fitted.problem().layout());
    result.put("plan", planFile.summary());

    Simulation run;
    try {
      run = plan.simulate(given.orElseGet(() -> Plant.estimated(plan.estimate())), context.seed());
    } catch (UnreachableTargetException none) {
      result
          .put("result", FinishCommand.noController())
          .put("trueGamma", null)
          .put("realisedCost", null);
      result.fail(
          Exit.NOT_MET,
          "The simulated experiment gave no controller. "
              + none.getMessage()
              + (given.isPresent()
                  ? " But first check that plant is the one that made the logs."
                  : ""));
      return;
    }
    Controller controller = run.controller();
    result
        .put("result", new ControllerFile(controller, planFile.layout()).summary())
        .put("trueGamma", run.trueGamma())
        .put("realisedCost", run.realisedCost())
        .put("totalCost", run.totalCost())
        .put("steps", run.steps())
        .put("crossings", run.crossings());
    result.warn(controller.warnings());
    summarise(plan, run, given.isPresent(), result);
    if (!controller.met()) {
      result.fail(Exit.NOT_MET, plan.remedy(controller));
    }

    if (folder.isGiven()) {
      folder.write(Folder.PLAN, planFile::write);
      // Not experiment.csv, from which a later run on the rig would go on.
      folder.write("simulated.csv", path -> ExperimentLog.write(path, run));
      folder.writeController(new ControllerFile(markedAsSimulated(controller), planFile.layout()));
    }
    folder.writeReport(file, reports -> reports.simulate(context.planner(), plan, run));
  }

  private static void summarise(Plan plan, Simulation run, boolean plantGiven, Result result) {
    Summaries.controller(plan, run.controller(), result);
    result.say(
        "Simulated on "
            + (plantGiven ? "the problem's plant" : "the estimate, taken as true")
            + ": gamma went from a certified "
            + Text.gamma(plan.prospects().gammaNow())
            + " to a true "
            + number(run.trueGamma())
            + (run.steps() == 0
                ? "."
                : " in "
                    + Text.count(run.steps(), "step")
                    + ", which cost "
                    + number(run.realisedCost())
                    + " each and "
                    + number(run.totalCost())
                    + " in all."));
    Summaries.meaningOfGamma(plan.performance(), result);
    Summaries.plan(plan, result);
    if (run.crossings() > 0) {
      result.warn(
          "A state was beyond its limits in "
              + Text.count(run.crossings(), "sample")
              + ". On a rig, each would stop the run until you start it again.");
    }
    if (run.isCertificateWrong()) {
      result.warn(
          "The simulated plant breaks the certified gamma. Chance allows that in at most "
              + Text.probability(1 - run.controller().probability())
              + " of the runs. Otherwise the logs did not come from this plant, or the stated noise is too low.");
    }
  }

  private static Controller markedAsSimulated(Controller controller) {
    String mark =
        "This controller rests on simulated data, so its certificate says nothing of a real plant.";
    return new Controller(
        controller.certificate(),
        controller.redesigned(),
        controller.scheduledGain(),
        controller.scheduled(),
        controller.first(),
        controller.estimate(),
        controller.succeeded(),
        controller.forecastRatio(),
        Stream.concat(Stream.of(mark), controller.warnings().stream()).toList());
  }
}
