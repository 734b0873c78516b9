package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.RunningExperiment;
import io.github.dualgain.cli.internal.LoopPlanText;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.ExperimentLog;
import io.github.dualgain.io.LoopPlanFile;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.planning.LoopDesignProblem;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.model.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A loop's plan, with any true plant to simulate it on. */
record LoopExperimentPlan(Context context, LoopPlanFile stored, Optional<LoopPlant> plant)
    implements PlannedExperiment {
  @Override
  public PlanFigures figures() {
    return PlanFigures.of(plan());
  }

  @Override
  public PlantSignals signals() {
    return plan().estimate().signals();
  }

  @Override
  public List<Limits.Range> inputLimits() {
    return plan().exploration().inputLimits();
  }

  @Override
  public List<String> warnings() {
    return plan().design().warnings();
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return stored.summary();
  }

  @Override
  public Wording wording() {
    return Wording.LOOP;
  }

  @Override
  public void describe() {
    Result result = context.result();
    LoopPlan plan = plan();
    String aim = LoopPlanText.aim(plan, "gamma");
    if (plan.steps() == 0) {
      result.say("Plan: no experiment, for " + aim + ".");
    } else {
      result.say(
          "Plan: "
              + (plan.hasLaterParts() ? "a part of " : "")
              + LoopPlanText.length(plan.estimate(), plan.steps())
              + " toward "
              + aim
              + ", by strategy "
              + plan.design().strategy().label()
              + ", at a cost of "
              + Text.number(plan.probing().cost())
              + " a step.");
      result.say(LoopPlanText.movement(plan));
      result.say(LoopPlanText.promise(plan, "gamma"));
      result.say(figures().rehearsals());
    }
    result.say(plan.design().reason());
  }

  @Override
  public void write(Path file) {
    stored.write(file);
  }

  @Override
  public void writeForRig(Folder folder, String ending) {
    Path written = folder.write("probing" + ending + ".csv", stored::writeProbing);
    context
        .result()
        .say(
            "With no program on the rig: add the rows of "
                + written
                + " to "
                + (plan().probing().holder().isEmpty()
                    ? "the input "
                        + Text.named(
                            signals().inputNames(),
                            signals().holdingInput().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                    : "that controller's output"
                        + (plan().probing().setpointSignal().isPresent()
                            ? " or, from their own column, to its set point"
                            : ""))
                + ". Log as before, and give that log to finish.");
  }

  @Override
  public String report(Reports reports) {
    return reports.loopPlan(plan(), context.seed());
  }

  @Override
  public DesignSdp designSdp() {
    LoopDesignProblem problem = plan().designProblem();
    return new DesignSdp(problem.sdp(), problem.constraints(), problem::gains);
  }

  @Override
  public ExperimentLog openLog(Path file) {
    return ExperimentLog.openLoop(file, plan());
  }

  @Override
  public RunningExperiment start(Path file, ExperimentLog log) {
    if (plan().probing().holder().isPresent()) {
      context
          .result()
          .warn(
              "The plant is under control only while this command runs. Have your driver hand it back to your own controller when it ends.");
    }
    return log.stepsDone() == 0 ? plan().startPart(0) : plan().resume(open(file));
  }

  @Override
  public Outcome finish(List<Path> logs) {
    LoopResult found = plan().finish(logs.stream().map(this::open).toArray(Log[]::new));
    return new Outcome(
        new FinishedPid(this, found, Optional.empty()),
        () -> new LoopExperimentPlan(context, stored.withPlan(plan().next(found)), plant));
  }

  @Override
  public SimulatedRun simulate() {
    LoopSimulation run =
        plan()
            .simulate(
                plant.orElseGet(() -> LoopPlant.of(plan().estimate().model())), context.seed());
    return new SimulatedRun(
        new FinishedPid(this, run.result(), Optional.of(run)),
        JsonObject.of("trueGamma", run.trueGamma())
            .with("truePeak", run.truePeak())
            .with("realisedCost", run.realisedCost())
            .with("totalCost", run.totalCost())
            .with("steps", run.steps())
            .with("crossings", run.crossings()),
        path -> ExperimentLog.writeLoop(path, run));
  }

  LoopPlan plan() {
    return stored.plan();
  }

  private Log open(Path file) {
    return ExperimentLog.openRecorded(
        file, stored.layout().withFormat(stored.layout().format().whole()));
  }
}
