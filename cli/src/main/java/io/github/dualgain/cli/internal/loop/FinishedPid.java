package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.family.FinishedController;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.tuning.PidController;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a loop's plan led to, on a rig or in a simulated run. That may be no controller at all. */
record FinishedPid(LoopExperimentPlan source, LoopResult found, Optional<LoopSimulation> run)
    implements FinishedController {
  @Override
  public Map<String, @Nullable Object> fields() {
    return JsonObject.of("met", found.met())
        .with("target", found.target())
        .withAll(
            found
                .controller()
                .map(controller -> file(controller).summary())
                .orElse(StoredPid.NONE));
  }

  @Override
  public void describe() {
    Result result = source.context().result();
    result.warn(found.warnings());
    found
        .controller()
        .ifPresentOrElse(
            controller -> {
              String target =
                  Double.isFinite(found.target()) ? " " + Text.gamma(found.target()) : "";
              PidSummary.gains(
                  controller, "Target" + target + (found.met() ? " met" : " missed"), result);
              PidSummary.warn(controller, result);
            },
            () -> result.say("Target missed: the data certify no controller yet."));
    PidSummary.plant(found.estimate(), result);
    run.ifPresent(simulated -> describe(simulated, result));
  }

  @Override
  public void write(Folder folder) {
    stored().ifPresent(file -> LoopTools.write(file, folder));
  }

  @Override
  public String report(Reports reports) {
    Context context = source.context();
    List<PidController> tunings =
        found.controller().map(LoopTools.tuner(context)::gentleToFast).orElse(List.of());
    return reports.loopResult(source.plan(), found, run, stored(), tunings, context.executor());
  }

  @Override
  public Optional<String> remedy() {
    return found.met() ? Optional.empty() : Optional.of(source.plan().remedy(found));
  }

  private Optional<LoopControllerFile> stored() {
    return found
        .controller()
        .map(
            controller ->
                file(run.isPresent() ? controller.withWarnings(List.of(SIMULATED)) : controller));
  }

  private LoopControllerFile file(PidController controller) {
    return new LoopControllerFile(
        controller,
        source.stored().layout(),
        OptionalDouble.of(found.target()),
        Optional.of(source.plan().data()));
  }

  private void describe(LoopSimulation simulated, Result result) {
    result.say(
        "Simulated on "
            + (source.plant().isPresent() ? "the problem's plant" : "the estimate, taken as true")
            + ": "
            + Text.count(simulated.steps(), "step")
            + " cost "
            + Text.number(simulated.totalCost())
            + " in all"
            + (simulated.truth().isEmpty()
                ? "."
                : ". The true gamma is "
                    + Text.number(simulated.trueGamma())
                    + ", and the true peak "
                    + Text.number(simulated.truePeak())
                    + "."));
    if (simulated.crossings() > 0) {
      result.warn(
          "An output was beyond its limits in "
              + Text.count(simulated.crossings(), "sample")
              + ". On a rig, each would stop the run until you start it again.");
    }
    if (simulated.isCertificateWrong()) {
      result.warn(
          "The simulated plant breaks the certificate. Chance allows that in about "
              + Text.probability(found.estimate().model().delta())
              + " of the runs at most. Otherwise the logs did not come from this plant.");
    }
  }
}
