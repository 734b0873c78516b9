package io.github.dualgain.cli.internal.feedback;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.RunningExperiment;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.ExperimentLog;
import io.github.dualgain.io.PlanFile;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.DesignProblem;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plan for state feedback, with the layout of its logs and any true plant to simulate it on. */
record StatePlan(
    Context context, Planner planner, Plan plan, LogLayout layout, Optional<Plant> plant)
    implements PlannedExperiment {
  @Override
  public PlanFigures figures() {
    return PlanFigures.of(plan);
  }

  @Override
  public PlantSignals signals() {
    return plan.estimate().signals();
  }

  @Override
  public List<Limits.Range> inputLimits() {
    return plan.exploration().limits().inputs();
  }

  @Override
  public List<String> warnings() {
    return plan.warnings();
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return new PlanFile(plan, layout).summary();
  }

  @Override
  public Wording wording() {
    return Wording.of(plan.performance());
  }

  @Override
  public void describe() {
    Summaries.plan(plan, context.result());
  }

  @Override
  public void write(Path file) {
    new PlanFile(plan, layout).write(file);
  }

  @Override
  public String report(Reports reports) {
    return reports.plan(planner, plan);
  }

  @Override
  public DesignSdp designSdp() {
    DesignProblem problem = plan.designProblem();
    return new DesignSdp(problem.sdp(), problem.constraints(), problem::gains);
  }

  @Override
  public ExperimentLog openLog(Path file) {
    return ExperimentLog.open(file, plan);
  }

  @Override
  public RunningExperiment start(Path file, ExperimentLog log) {
    return plan.startPart(context.seed(), log.stepsDone());
  }

  @Override
  public Outcome finish(List<Path> logs) {
    List<Log> measured = logs.isEmpty() ? List.of() : List.of(LogFiles.open(logs, layout));
    Controller controller = plan.finish(measured.toArray(Log[]::new));
    if (controller.certificate().earlier().isPresent()) {
      // The certificate rests on the first fit as well.
      context.result().warn(plan.estimate().warnings());
    }
    return new Outcome(
        new StateController(
            this,
            controller,
            Optional.empty(),
            reports -> reports.finish(planner, plan, controller, measured)),
        () -> new StatePlan(context, planner, plan.next(controller), layout, plant));
  }

  @Override
  public SimulatedRun simulate() {
    Estimate estimate = plan.estimate();
    Simulation run =
        plan.simulate(
            plant.map(given -> given.fittedTo(estimate)).orElseGet(() -> Plant.estimated(estimate)),
            context.seed());
    return new SimulatedRun(
        new StateController(
            this,
            run.controller(),
            Optional.of(run),
            reports -> reports.simulate(planner, plan, run)),
        JsonObject.of("trueGamma", run.trueGamma())
            .with("realisedCost", run.realisedCost())
            .with("totalCost", run.totalCost())
            .with("steps", run.steps())
            .with("crossings", run.crossings()),
        path -> ExperimentLog.write(path, run));
  }
}
