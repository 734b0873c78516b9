package io.github.dualgain.cli.internal.feedback;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.ControllerFile;
import io.github.dualgain.io.PlanFile;
import io.github.dualgain.io.Problem;
import io.github.dualgain.io.ProblemTemplate;
import io.github.dualgain.io.Verification;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** State feedback, for a plant whose states are all measured. */
public final class StateFeedback implements Family {
  private final Context context;
  private final Planner planner;

  /** The family under a command's options. */
  public StateFeedback(Context context) {
    this.context = context;
    planner =
        Planner.using(context.solver())
            .withSeed(context.seed())
            .withExecutor(context.executor())
            .withProgress(context.progress());
  }

  @Override
  public List<String> init(List<Path> logs, Path problem) {
    ProblemTemplate template = ProblemTemplate.of(logs, problem, context.overrides());
    template.write();
    return template.guesses();
  }

  @Override
  public FittedProblem fit(Path file) {
    Problem problem = Problem.read(file, context.overrides());
    context.result().warn(problem.warnings());
    context.progress().show("Reading the logs");
    Estimate estimate = problem.estimate();
    context.result().warn(estimate.warnings());
    return new StateProblem(
        context, planner, file, problem, estimate, problem.performance(estimate));
  }

  @Override
  public PlannedExperiment readPlan(Path file) {
    PlanFile stored = PlanFile.read(file, planner);
    Plan plan = stored.plan();
    context.requireRepeats(
        file, stored::agreesWith, plan.design().strategy(), plan.exploration().strategy().name());
    return new StatePlan(context, planner, plan, stored.layout(), Optional.empty());
  }

  @Override
  public Verified verify(Path file, List<Path> logs) {
    Verification found = ControllerFile.verify(file, logs);
    Optional<Controller> proved = found.controller().filter(read -> found.valid());
    proved.ifPresent(controller -> context.result().warn(controller.warnings()));
    return new Verified(
        found.faults(),
        found.checks(),
        found.assumptions(),
        found.caveats().stream().map(Caveat::message).toList(),
        proved.map(Controller::certificate),
        proved.map(controller -> verdict(controller, found.caveats().size())).orElse(List.of()));
  }

  private static List<String> verdict(Controller controller, int caveats) {
    return List.of(
        "Valid"
            + Text.withCaveats(caveats)
            + ": gamma "
            + Text.gamma(controller.gamma())
            + " is proved, with probability "
            + Text.probability(controller.probability())
            + (controller.met()
                ? "."
                : ". That misses the target " + Text.gamma(controller.target()) + "."),
        Wording.of(controller.certificate().performance()).gammaRemark());
  }

  @Override
  public JsonObject noController() {
    return JsonObject.of("met", false)
        .with("gamma", null)
        .with("probability", null)
        .with("gain", null)
        .with("controllers", JsonObject.of("scheduled", null).with("redesigned", null));
  }
}
