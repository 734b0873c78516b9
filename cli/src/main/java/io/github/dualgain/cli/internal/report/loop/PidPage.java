package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.tuning.CurrentPid;
import io.github.dualgain.loops.tuning.FrequencyResponse;
import io.github.dualgain.loops.tuning.Margins;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.StepQuality;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.ToDoubleFunction;

/** The report of a certified PID, or of a loop's log that certifies none. */
public final class PidPage {
  private PidPage() {}

  /** That of {@code tune}. */
  public static Page of(
      LoopControllerFile file, List<PidController> tunings, LoopData data, Executor executor) {
    PidController controller = file.controller();
    Page page =
        new Page(
            controller.certificate().caveats().isEmpty() ? Page.Tone.GOOD : Page.Tone.NEUTRAL,
            "A "
                + PidText.terms(controller.pid())
                + " for "
                + String.join(", ", controller.estimate().signals().measuredNames())
                + " is certified"
                + (controller.certificate().caveats().isEmpty() ? "." : ", with caveats."));
    return completed(page, file, tunings, data, executor);
  }

  /** Adds the guarantee, the tunings and the model to a page that has its headline. */
  static Page completed(
      Page page,
      LoopControllerFile file,
      List<PidController> tunings,
      LoopData data,
      Executor executor) {
    PidController controller = file.controller();
    LoopEstimate estimate = controller.estimate();
    LoopAxes axes = new LoopAxes(estimate.signals());
    Margins margins = controller.margins();
    page.say(
            "The margins are proved at every frequency, for every plant that the log allows. The true plant is among those with a probability of "
                + PidText.probability(controller.probability())
                + ".")
        .say(Wording.LOOP.gamma())
        .say(
            estimate.loops() > 1
                ? "With several loops, it is a norm of the signals divided by their scales."
                : "")
        .say(PidText.prospect(controller).replace("gamma", "γ ="))
        .say(controller.current().map(CurrentPid::sentence).orElse(""))
        .figure(
            "Certified γ",
            Text.gamma(controller.gamma()),
            Text.gamma(controller.gammaNominal()) + " if the estimate is exact")
        .figure("Gain margin", Text.atLeast(margins.gainIncrease()), "at least")
        .figure("Phase margin", PidText.phase(margins) + "°", "at least")
        .figure(
            "Overshoot",
            Numbers.percent(worst(controller, StepQuality::overshoot)),
            "on the estimate")
        .figure(
            "Settling time",
            PidText.time(worst(controller, StepQuality::settlingTime)),
            (estimate.signals().sampleTime().isPresent() ? "s" : "samples") + ", to within 2%")
        .failedChecks(controller.certificate().caveats());
    LoopCertificate.assumptions().forEach(page::caveat);
    return page.add(TuningSection.of(tunings, controller, executor))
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

  private static double worst(PidController controller, ToDoubleFunction<StepQuality> figure) {
    return controller.stepQualities().stream().mapToDouble(figure).max().orElseThrow();
  }
}
