package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.tuning.PidController;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/** What {@code tune} and {@code identify} tell and write of a {@link Tuning}. */
record TuningCommands(Context context, Path source, Tuning tuning) {
  static TuningCommands of(Context context, Path source, LoopProblem problem) {
    context.progress().show("Reading the logs");
    Tuning tuning =
        Tuning.of(problem, LoopTools.identification(context, problem), LoopTools.tuner(context));
    Result result = context.result();
    result.putAll(tuning.fields());
    if (tuning.controller().isPresent()) {
      PidSummary.warn(tuning.controller().get(), result);
    } else {
      result.warn(tuning.estimate().map(LoopEstimate::warnings).orElse(problem.data().warnings()));
      tuning.estimate().ifPresent(estimate -> result.caveats(estimate.caveats()));
      tuning.current().ifPresent(current -> result.say(current.sentence()));
    }
    return new TuningCommands(context, source, tuning);
  }

  /** Tells the gains, and writes them with their report. */
  void tune(boolean hasProblemFile) {
    Result result = context.result();
    Folder folder = context.folder();
    if (tuning.controller().isEmpty()) {
      result.fail(Exit.NOT_MET, tuning.refusal());
      if (folder.holds(Folder.CONTROLLER)) {
        result.warn(
            folder.resolve(Folder.CONTROLLER)
                + " and its exports are from an earlier run, and were left as they are.");
      }
    } else {
      PidController controller = tuning.controller().get();
      LoopTools.write(tuning.file().orElseThrow(), folder);
      PidSummary.gains(controller, "Certified", result);
      result.say(PidText.prospect(controller));
      result.suggest(
          controller.gamma() < PidText.WORTHWHILE * controller.gammaNominal()
              ? "open "
                  + Terminal.word(folder.resolve("report.html"))
                  + " for the plots, and for gentler and faster tunings."
              : "for the cheapest experiment that makes it faster, " + planning(hasProblemFile));
    }
    tuning.estimate().ifPresent(estimate -> PidSummary.plant(estimate, result));
    folder.writeReportAnyway(source, reports -> page(reports, "tune"));
  }

  /**
   * Tells the model and what an experiment could gain. A log that certifies nothing is no failure.
   */
  void identify() {
    Result result = context.result();
    Optional<PidController> found = tuning.controller();
    result.put("gammaNow", found.map(PidController::gamma)).put("gammaScheduledFloor", null);
    found.ifPresentOrElse(
        controller -> {
          result.say(
              "The data certify gamma "
                  + Text.gamma(controller.gamma())
                  + " now. "
                  + PidText.prospect(controller));
          controller.current().ifPresent(current -> result.say(current.sentence()));
        },
        () -> {
          result.say("The data certify no controller yet.");
          result.warn(tuning.refusal());
        });
    if (tuning.estimate().isPresent()) {
      PidSummary.plant(tuning.estimate().get(), result);
      result.suggest(
          (found.isPresent() ? "dualgain tune " + problem() + " for the gains, or " : "")
              + "dualgain plan "
              + problem()
              + " for an experiment.");
    }
    context.folder().writeReport(source, reports -> page(reports, "identify"));
  }

  private String page(Reports reports, String command) {
    context.progress().show("Drawing the report");
    LoopData data = tuning.problem().data();
    return tuning
        .file()
        .map(
            file ->
                reports.pid(
                    command,
                    file,
                    LoopTools.tuner(context).gentleToFast(file.controller()),
                    data,
                    context.executor()))
        .orElseGet(() -> reports.noPid(command, tuning.refusal(), tuning.estimate(), data));
  }

  private String problem() {
    return Terminal.word(source) + context.problemOptions() + context.folder().option();
  }

  private String planning(boolean hasProblemFile) {
    return hasProblemFile
        ? "dualgain plan " + problem()
        : "dualgain init "
            + tuning.problem().files().stream().map(Terminal::word).collect(Collectors.joining(" "))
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
