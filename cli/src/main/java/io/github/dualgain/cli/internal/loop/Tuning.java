package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.stored.StoredLoopEstimate;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.tuning.CurrentPid;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Tuner;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a loop's logs gave. The summary, the files and the report each read it.
 *
 * @param estimate that of the controller if there is one; empty if nothing could be fitted
 * @param refusal why there is no controller; otherwise empty
 * @param current the verdict on the present controller where there is no new one
 * @param gammaNominal where there is no controller, the γ that an exact estimate would allow
 */
record Tuning(
    LoopProblem problem,
    Optional<LoopEstimate> estimate,
    Optional<PidController> controller,
    String refusal,
    Optional<CurrentPid> current,
    Optional<Double> gammaNominal) {
  /** Fits and tunes. Nothing is claimed of an estimate that is not to be trusted. */
  static Tuning of(LoopProblem problem, LoopIdentification identification, Tuner tuner) {
    LoopEstimate estimate;
    try {
      estimate = identification.fit(problem.data());
    } catch (UnusableLogException unusable) {
      return new Tuning(
          problem,
          unusable.estimate(),
          Optional.empty(),
          String.valueOf(unusable.getMessage()),
          Optional.empty(),
          Optional.empty());
    }
    try {
      PidController controller =
          tuner
              .tune(estimate, problem.settings())
              .withInputLimits(problem.exploration().inputLimits());
      return new Tuning(
          problem,
          Optional.of(controller.estimate()),
          Optional.of(controller),
          "",
          Optional.empty(),
          Optional.empty());
    } catch (UnreachableTargetException unreachable) {
      return new Tuning(
          problem,
          Optional.of(estimate),
          Optional.empty(),
          String.valueOf(unreachable.getMessage()),
          CurrentPid.of(estimate, problem.settings()),
          nominal(estimate, problem, tuner));
    }
  }

  private static Optional<Double> nominal(LoopEstimate estimate, LoopProblem problem, Tuner tuner) {
    try {
      return Optional.of(
          tuner
              .tune(estimate.withModel(estimate.model().withRadius(0)), problem.settings())
              .gamma());
    } catch (UnreachableTargetException none) {
      return Optional.empty();
    }
  }

  Optional<LoopControllerFile> file() {
    return controller.map(found -> new LoopControllerFile(found, problem.layout()));
  }

  /** What --json prints. */
  Map<String, @Nullable Object> fields() {
    return file()
        .map(LoopControllerFile::summary)
        .orElseGet(
            () ->
                new JsonObject()
                    .withAll(StoredPid.NONE)
                    .with("gammaNominal", gammaNominal)
                    .with("peak", null)
                    .with("noiseGain", null)
                    .with("sampleTime", problem.data().sampleTime().orElse(1))
                    .with("model", null)
                    .with("current", current.map(StoredPid::current))
                    .withAll(estimate.map(StoredLoopEstimate::tree).orElseGet(JsonObject::new)));
  }
}
