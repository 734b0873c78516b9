package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.family.FinishedController;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.export.PidHeaderExport;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.tuning.Margins;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.StepQuality;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The certified tunings that a report offers.
 *
 * @param file that of the one which was asked for
 * @param all from the gentlest to the fastest, that one among them
 * @param codeName what the identifiers in their code start with
 */
public record Tunings(LoopControllerFile file, List<PidController> all, String codeName) {
  int chosen() {
    return all.stream()
        .map(PidController::certificate)
        .toList()
        .indexOf(file.controller().certificate());
  }

  /** Links that save one tuning's files, with any experiment that they rest on. */
  Html downloads(int index) {
    PidController tuning =
        index == chosen()
            ? file.controller()
            : all.get(index)
                .withWarnings(
                    file.controller().warnings().stream()
                        .filter(FinishedController.SIMULATED::equals)
                        .toList());
    return Html.of(
        "<p class=\"save\">{}{}{}</p>",
        Html.download(
            "controller.json",
            Json.text(StoredPid.tree(tuning, file.layout(), file.target(), file.firstLogs()))),
        Html.download("controller.h", PidHeaderExport.text(tuning, codeName)),
        Html.download("controller.st", PidHeaderExport.structuredText(tuning, codeName)));
  }

  /** The key figures of a tuning: each a label, a value and a remark. */
  static List<List<String>> figures(PidController tuning) {
    Margins margins = tuning.margins();
    return List.of(
        List.of(
            "Certified γ",
            Text.gamma(tuning.gamma()),
            Text.gamma(tuning.gammaNominal()) + " if the estimate is exact"),
        List.of("Gain margin", Text.atLeast(margins.gainIncrease()), "at least"),
        List.of("Phase margin", PidText.phase(margins) + "°", "at least"),
        List.of(
            "Overshoot", Numbers.percent(worst(tuning, StepQuality::overshoot)), "on the estimate"),
        List.of(
            "Settling time",
            PidText.time(worst(tuning, StepQuality::settlingTime))
                + PidText.unit(tuning.estimate().signals()),
            "to within 2%"));
  }

  private static double worst(PidController controller, ToDoubleFunction<StepQuality> figure) {
    return controller.stepQualities().stream().mapToDouble(figure).max().orElseThrow();
  }
}
