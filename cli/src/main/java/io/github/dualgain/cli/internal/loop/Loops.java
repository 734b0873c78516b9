package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.cli.internal.DeviceText;
import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.LoopPlanFile;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.io.LoopVerification;
import io.github.dualgain.io.ProblemTemplate;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.tuning.PidController;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** PID loops, for a plant with noisy outputs. */
public final class Loops implements Family {
  private final Context context;

  /** The family under a command's options. */
  public Loops(Context context) {
    this.context = context;
  }

  /** Certifies a PID from some logs, or from the logs of one problem file. */
  public void tune(List<Path> files) {
    Path first = files.get(0);
    boolean isProblem = files.size() == 1 && ProblemText.isProblem(first);
    LoopProblem problem =
        isProblem
            ? LoopProblem.read(first, context.overrides())
            : LoopProblem.ofLogs(files, context.overrides());
    context.result().warn(problem.warnings());
    TuningCommands.of(context, first, problem).tune(isProblem);
  }

  @Override
  public List<String> init(List<Path> logs, Path problem) {
    ProblemTemplate template = ProblemTemplate.ofLoop(logs, problem, context.overrides());
    template.write();
    return template.guesses();
  }

  @Override
  public FittedProblem fit(Path file) {
    LoopProblem problem = LoopProblem.read(file, context.overrides());
    context.result().warn(problem.warnings());
    context.progress().show("Reading the logs");
    return new LoopStudy(
        context,
        planner().withIdentification(LoopTools.identification(context, problem)),
        file,
        problem);
  }

  @Override
  public PlannedExperiment readPlan(Path file) {
    LoopPlanFile stored = LoopPlanFile.read(file, planner());
    LoopPlan plan = stored.plan();
    context.requireRepeats(
        file,
        stored::agreesWith,
        plan.design().strategy().label(),
        plan.exploration().strategy().label());
    return new LoopExperimentPlan(context, stored, Optional.empty());
  }

  @Override
  public Verified verify(Path file, List<Path> logs) {
    LoopVerification found = LoopControllerFile.verify(file, logs);
    Optional<PidController> proved = found.controller().filter(read -> found.valid());
    proved.ifPresent(controller -> context.result().warn(controller.warnings()));
    return new Verified(
        found.faults(),
        found.checks(),
        found.assumptions(),
        proved.map(controller -> controller.certificate().caveats()).orElse(List.of()),
        proved.map(PidController::certificate),
        proved.map(Loops::verdict).orElse(List.of()));
  }

  @Override
  public JsonObject noController() {
    return JsonObject.of("met", false).withAll(StoredPid.NONE);
  }

  private LoopPlanner planner() {
    return LoopPlanner.using(context.solver())
        .withSeed(context.seed())
        .withExecutor(context.executor())
        .withProgress(context.progress());
  }

  private static List<String> verdict(PidController controller) {
    return List.of(
        "Valid"
            + Text.withCaveats(controller.certificate().caveats().size())
            + ": gamma "
            + Text.gamma(controller.gamma())
            + " is proved, with a probability of "
            + PidText.probability(controller.probability())
            + ".",
        "So are "
            + PidText.margins(controller.bounds())
            + controller
                .estimate()
                .findings()
                .range()
                .map(
                    range ->
                        ", for these gains and for the schedule, for small moves about each of "
                            + range.points().size()
                            + " points of "
                            + range.by()
                            + " from "
                            + Text.number(range.low())
                            + " to "
                            + Text.number(range.high()))
                .orElse("")
            + ".",
        controller
            .settings()
            .deployment()
            .device()
            .map(
                device ->
                    "The settings of "
                        + device.name()
                        + " are "
                        + DeviceText.settings(controller)
                        + ".")
            .orElse(
                "The gains are "
                    + PidText.parallel(controller.pid(), controller.estimate().signals())
                    + "."));
  }
}
