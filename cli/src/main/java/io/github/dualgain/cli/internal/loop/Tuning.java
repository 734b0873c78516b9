package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.stored.StoredLoopEstimate;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.tuning.CurrentPid;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Tuner;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code tune} and {@code identify} make of a loop's logs. */
final class Tuning {
  /** The fields of a result where nothing is certified. */
  static final Map<String, @Nullable Object> NO_PID =
      JsonObject.of("gamma", null)
          .with("probability", null)
          .with("pid", null)
          .with("controller", null);

  private final Context context;
  private final Result result;
  private final Path source;
  private final LoopProblem problem;
  private final Tuner tuner;
  private Optional<LoopEstimate> estimate = Optional.empty();
  private String refusal = "";

  Tuning(Context context, Path source, LoopProblem problem) {
    this.context = context;
    this.source = source;
    this.problem = problem;
    result = context.result();
    tuner = Loops.tuner(context);
  }

  /** Tells the gains, and writes them with their report. */
  void tune(boolean hasProblemFile) {
    result.warn(problem.warnings());
    Folder folder = context.folder();
    Optional<PidController> found = best();
    if (found.isEmpty()) {
      result.fail(Exit.NOT_MET, refusal);
      if (folder.holds(Folder.CONTROLLER)) {
        result.warn(
            folder.resolve(Folder.CONTROLLER)
                + " and its exports are from an earlier run, and were left as they are.");
      }
    } else {
      PidController controller = found.get();
      LoopControllerFile file = new LoopControllerFile(controller, problem.layout());
      folder.writeController(file::write, file::writeMat, file::writeHeader);
      PidSummary.gains(controller, "Certified", result);
      result.say(PidText.prospect(controller));
      result.suggest(
          controller.gamma() < PidText.WORTHWHILE * controller.gammaNominal()
              ? "open "
                  + Terminal.word(folder.resolve("report.html"))
                  + " for the plots, and for gentler and faster tunings."
              : "for the cheapest experiment that makes it faster, " + planning(hasProblemFile));
    }
    describePlant();
    folder.writeReportAnyway(source, reports -> page(reports, "tune", found));
  }

  /**
   * Tells the model and what an experiment could gain. A log that certifies nothing is no failure.
   */
  void identify() {
    Optional<PidController> found = best();
    OptionalDouble now = found.stream().mapToDouble(PidController::gamma).findAny();
    result.put("gammaNow", now).put("gammaScheduledFloor", null);
    found.ifPresentOrElse(
        controller -> {
          result.say(
              "The data certify gamma "
                  + Text.gamma(now)
                  + " now. "
                  + PidText.prospect(controller));
          controller.current().ifPresent(current -> result.say(current.sentence()));
        },
        () -> {
          result.say("The data certify no controller yet.");
          result.warn(refusal);
        });
    describePlant();
    String words = Terminal.word(source) + context.problemOptions() + context.folder().option();
    if (estimate.isPresent()) {
      result.suggest(
          (found.isPresent() ? "dualgain tune " + words + " for the gains, or " : "")
              + "dualgain plan "
              + words
              + " for an experiment.");
    }
    context.folder().writeReport(source, reports -> page(reports, "identify", found));
  }

  /** Fits and tunes, and puts the fields of whatever came of it. */
  private Optional<PidController> best() {
    context.progress().show("Reading the logs");
    try {
      estimate = Optional.of(Loops.identification(context, problem).fit(problem.data()));
      PidController controller =
          tuner
              .tune(estimate.get(), problem.settings())
              .withInputLimits(problem.exploration().inputLimits());
      result.putAll(new LoopControllerFile(controller, problem.layout()).summary());
      PidSummary.warn(controller, result);
      return Optional.of(controller);
    } catch (UnusableLogException unusable) {
      estimate = unusable.estimate();
      refuse(unusable, Optional.empty());
    } catch (UnreachableTargetException unreachable) {
      refuse(unreachable, estimate);
    }
    return Optional.empty();
  }

  /** Nothing is claimed of an estimate that is not to be trusted. */
  private void refuse(RuntimeException reason, Optional<LoopEstimate> trusted) {
    refusal = String.valueOf(reason.getMessage());
    Optional<CurrentPid> current =
        trusted.flatMap(found -> CurrentPid.of(found, problem.settings()));
    result.putAll(NO_PID);
    result
        .put("gammaNominal", trusted.flatMap(this::gammaNominal))
        .put("peak", null)
        .put("noiseGain", null)
        .put("sampleTime", problem.data().sampleTime().orElse(1))
        .put("model", null)
        .put("current", current.map(StoredPid::current))
        .warn(problem.data().warnings());
    current.ifPresent(judged -> result.say(judged.sentence()));
    estimate.ifPresent(
        found -> {
          result.putAll(StoredLoopEstimate.tree(found));
          result.warn(found.warnings());
          result.caveats(found.caveats());
        });
  }

  private Optional<Double> gammaNominal(LoopEstimate found) {
    try {
      return Optional.of(
          tuner.tune(found.withModel(found.model().withRadius(0)), problem.settings()).gamma());
    } catch (UnreachableTargetException none) {
      return Optional.empty();
    }
  }

  private void describePlant() {
    estimate.ifPresent(found -> PidSummary.plant(found, result));
  }

  private String page(Reports reports, String command, Optional<PidController> found) {
    context.progress().show("Drawing the report");
    return found
        .map(
            controller ->
                reports.pid(
                    command,
                    controller,
                    tuner.gentleToFast(controller),
                    problem.data(),
                    context.executor()))
        .orElseGet(() -> reports.noPid(command, refusal, estimate, problem.data()));
  }

  private String planning(boolean hasProblemFile) {
    if (hasProblemFile) {
      return "dualgain plan "
          + Terminal.word(source)
          + context.problemOptions()
          + context.folder().option();
    }
    return "dualgain init "
        + problem.files().stream().map(Terminal::word).collect(Collectors.joining(" "))
        + " --loop"
        + settings("data\\.(?!files).*")
        + context.folder().option()
        + ", and then plan"
        + settings("(?!data\\.).*")
        + ".";
  }

  private String settings(String pattern) {
    return context.overrides().stream()
        .filter(setting -> setting.matches(pattern))
        .map(setting -> " --set " + Terminal.word(setting))
        .collect(Collectors.joining());
  }
}
