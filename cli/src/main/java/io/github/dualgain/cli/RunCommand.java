package io.github.dualgain.cli;

import io.github.dualgain.RunningExperiment;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Console;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.io.ExperimentLog;
import io.github.dualgain.io.internal.FileFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    abbreviateSynopsis = true,
    description = {
      "Conduct the experiment: read a state a line, write an input a line.",
      "Each step is kept in experiment.csv, and a new start goes on from there. The answer to the"
          + " state after the last step, or to one that is unreadable or beyond its limits, is the"
          + " holding input. All else goes to standard error."
    })
final class RunCommand implements Subcommand {
  private static final String RESUME = " Run the same command to go on.";

  @Parameters(paramLabel = "PLAN", description = "The plan to conduct.")
  Path file = Path.of("");

  @Override
  public boolean takesOutput() {
    return true;
  }

  @Override
  public void execute(Context context, Result result) {
    PlannedExperiment plan = Families.ofStored(FileFormat.PLAN, file, context).readPlan(file);
    Console console = context.console();
    Path path = context.folder().resolve(Folder.EXPERIMENT);
    RigLine rig = new RigLine(console.in(), console.out(), plan.signals().measuredNames());
    int planned = plan.figures().steps();
    int done;
    try (ExperimentLog log = plan.openLog(path)) {
      RunningExperiment experiment = plan.start(path, log);
      result.warn(plan.warnings());
      result.warn(log.warnings());
      // They matter most before the plant is moved.
      result.printWarnings(console.err());
      console.err().println(greeting(plan, experiment.steps()));
      try {
        conduct(
            experiment,
            rig,
            log,
            result,
            () -> context.progress().report("Step", experiment.steps(), planned));
      } catch (RuntimeException | Error failure) {
        // A state that is not a number ends the experiment, and gets the holding input.
        double[] unknown = new double[plan.signals().measuredNames().size()];
        Arrays.fill(unknown, Double.NaN);
        rig.send(experiment.input(unknown));
        result.fail(
            Exit.of(failure), Exit.explain(failure) + " The holding input was sent." + RESUME);
      }
      done = experiment.steps();
    }
    result.put("stepsDone", done).put("steps", planned).wrote(path);
    if (done < planned) {
      result.say("Paused after " + done + " of " + Text.count(planned, "step") + ".");
    } else {
      result.say("The experiment is complete.");
      result.suggest(
          "dualgain finish "
              + Terminal.word(file)
              + (planned == 0 ? "" : " " + Terminal.word(path))
              + context.folder().option());
    }
  }

  private static String greeting(PlannedExperiment plan, int done) {
    int left = plan.figures().steps() - done;
    return (left == 0
            ? "No steps are left, so a state gets the holding input."
            : "Ready for step " + (done + 1) + " of " + plan.figures().steps() + ".")
        + Terminal.printable(
            " Send "
                + String.join(", ", plan.signals().measuredNames())
                + " to get "
                + String.join(", ", plan.signals().inputNames())
                + ".");
  }

  /** Each row is in the log before its input leaves, so a kill loses one step at most. */
  private static void conduct(
      RunningExperiment experiment,
      RigLine rig,
      ExperimentLog log,
      Result result,
      Runnable afterStep) {
    for (Optional<double[]> next = rig.receive(); next.isPresent(); next = rig.receive()) {
      double[] state = next.get();
      boolean wanted = experiment.running();
      double[] input = experiment.input(state);
      if (!wanted || experiment.stopReason().isPresent()) {
        boolean finite = Arrays.stream(state).allMatch(Double::isFinite);
        log.endRun(state, input);
        rig.send(input);
        experiment
            .stopReason()
            .ifPresent(
                reason ->
                    result.fail(
                        finite ? Exit.NOT_MET : Exit.BAD_INPUT,
                        rig.place()
                            + ": "
                            + reason
                            + " The holding input was sent."
                            + (wanted ? RESUME : "")));
        return;
      }
      log.append(state, input);
      if (!rig.send(input)) {
        result.fail(Exit.FAILED, "The driver closed standard output." + RESUME);
        return;
      }
      afterStep.run();
    }
  }
}
