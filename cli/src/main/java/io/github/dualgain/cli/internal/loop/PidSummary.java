package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.cli.internal.DeviceText;
import io.github.dualgain.cli.internal.FeedForwardText;
import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.ScheduleText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.tuning.PidController;

/** The lines on a PID and its plant that several commands share. */
final class PidSummary {
  private PidSummary() {}

  /** The verdict, the gains and what they do. */
  static void gains(PidController controller, String verdict, Result result) {
    PlantSignals signals = controller.estimate().signals();
    result.say(
        verdict
            + Text.withCaveats(controller.certificate().caveats().size())
            + ": a "
            + PidText.terms(controller.pid())
            + " that holds "
            + String.join(", ", signals.measuredNames())
            + " with "
            + String.join(", ", signals.inputNames())
            + ", at gamma "
            + Text.gamma(controller.gamma())
            + (controller.pid().ki().maxAbs() > 0
                ? " (the integrated error after a unit load step"
                : " (the most that a unit load moves the output")
            + (controller.pid().loops() > 1 ? ", in scaled signals)." : ")."));
    PidText.gains(controller).forEach(line -> result.say("  " + line));
    DeviceText.notes(controller).forEach(result::say);
    result.say(
        "With a probability of "
            + PidText.probability(controller.probability())
            + " it has "
            + PidText.margins(controller.bounds())
            + ", or better.");
    result.say(PidText.stepResponse(controller));
    controller
        .schedule()
        .ifPresent(
            schedule -> {
              OperatingRange range = controller.estimate().findings().range().orElseThrow();
              result.say(ScheduleText.verdict(schedule, range));
              ScheduleText.table(controller, schedule, range)
                  .forEach(line -> result.say("  " + line));
              result.say(
                  ScheduleText.use(controller, schedule, range)
                      + (controller.current().isPresent()
                          ? " The present controller is judged at the set point alone."
                          : ""));
            });
    FeedForwardText.lines(controller).forEach(result::say);
    controller.current().ifPresent(current -> result.say(current.sentence()));
  }

  static void plant(LoopEstimate estimate, Result result) {
    result.say("The plant, from " + Text.count(estimate.rows(), "row") + ":");
    LoopDescription.of(estimate)
        .forEach(
            path ->
                result.say(
                    "  "
                        + (estimate.findings().range().isPresent() ? "at the set point, " : "")
                        + PidText.path(path, estimate.signals())));
    estimate
        .findings()
        .range()
        .ifPresent(range -> result.say("  over its range: " + range.sentence()));
  }

  static void warn(PidController controller, Result result) {
    result.caveats(controller.certificate().caveats());
    result.warn(controller.warnings());
    result.warn(controller.estimate().warnings());
  }
}
