package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.tuning.CurrentPid;
import io.github.dualgain.loops.tuning.FrequencyResponse;
import io.github.dualgain.loops.tuning.PidController;
import java.util.Optional;
import java.util.concurrent.Executor;

/** The report of a certified PID, or of a loop's log that certifies none. */
public final class PidPage {
  private PidPage() {}

  /** That of {@code tune}. */
  public static Page of(Tunings tunings, LoopData data, Executor executor) {
    PidController controller = tunings.file().controller();
    Page page =
        new Page(
            controller.certificate().caveats().isEmpty() ? Page.Tone.GOOD : Page.Tone.NEUTRAL,
            "A "
                + PidText.terms(controller.pid())
                + " for "
                + String.join(", ", controller.estimate().signals().measuredNames())
                + " is certified"
                + (controller.certificate().caveats().isEmpty() ? "." : ", with caveats."));
    return completed(page, tunings, data, executor);
  }

  /** Adds the guarantee, the tunings and the model to a page that has its headline. */
  static Page completed(Page page, Tunings tunings, LoopData data, Executor executor) {
    PidController controller = tunings.file().controller();
    LoopEstimate estimate = controller.estimate();
    LoopAxes axes = new LoopAxes(estimate.signals());

    page.say(
            "The margins are proved at every frequency, for every plant that the log allows. The true plant is among those with a probability of "
                + PidText.probability(controller.probability())
                + ".")
        .say(
            controller.pid().ki().maxAbs() > 0
                ? Wording.LOOP.gamma()
                : "Here γ is the most that a unit load moves the output. With no integral action, a load leaves an offset.")
        .say(
            estimate.loops() > 1
                ? "With several loops, it is a norm of the signals divided by their scales."
                : "")
        .say(PidText.prospect(controller).replace("gamma", "γ ="))
        .say(controller.current().map(CurrentPid::sentence).orElse(""))
        .failedChecks(controller.certificate().caveats());
    Tunings.figures(controller)
        .forEach(figure -> page.figure(figure.get(0), figure.get(1), figure.get(2)));
    controller.assumptions().forEach(page::caveat);
    controller
        .schedule()
        .ifPresent(
            any ->
                page.caveat(
                    "Here the plant is taken as linear only for small moves about each operating point."));
    return page.add(RangeSection.of(controller))
        .add(TuningSection.of(tunings, executor))
        .add(LogPlot.of(estimate, data))
        .add(PlantSection.of(estimate))
        .add(new BodePlots(axes, FrequencyResponse.of(controller)).plant());
  }

  /** Why nothing is certified, with the model if there is one to show. */
  public static Page ofRefusal(String reason, Optional<LoopEstimate> estimate, LoopData data) {
    Page page = new Page(Page.Tone.BAD, "This log certifies no controller.").say(reason);
    estimate.ifPresent(
        found ->
            page.failedChecks(found.caveats())
                .add(LogPlot.of(found, data))
                .add(PlantSection.of(found)));
    return page;
  }
}
