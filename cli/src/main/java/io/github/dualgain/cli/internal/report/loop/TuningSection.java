package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.DeviceText;
import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.tuning.FrequencyResponse;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.StepResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;

/** Certified tunings from gentle to fast, of which a slider shows one at a time. */
final class TuningSection {
  private TuningSection() {}

  static Html of(Tunings offered, Executor executor) {
    List<PidController> tunings = offered.all();
    int start = offered.chosen();
    List<Html> panels =
        Parallel.map(
            executor,
            tunings.size(),
            k ->
                Html.of(
                    "<div class=\"{}\" data-figures=\"{}\" data-spoken=\"{}\">{}</div>",
                    k == start ? "" : "off",
                    Tunings.figures(tunings.get(k)).stream()
                        .flatMap(figure -> figure.stream().skip(1))
                        .collect(Collectors.joining("|")),
                    "Tuning "
                        + (k + 1)
                        + " of "
                        + tunings.size()
                        + ": gamma "
                        + Text.gamma(tunings.get(k).gamma())
                        + ", peak "
                        + Text.gamma(tunings.get(k).bounds().peak()),
                    panel(tunings.get(k), k == start, offered.downloads(k))));
    return Html.section(
        "The tuning",
        (tunings.size() > 1
                ? "Each of these "
                    + tunings.size()
                    + " tunings is certified. A faster one has smaller margins. "
                : "")
            + "The bands in time are those of plants from the edge of the region, with no noise and no limits.",
        tunings.size() < 2
            ? Html.EMPTY
            : Html.of(
                "<label class=\"slider\">Gentle<input type=\"range\" min=\"0\" max=\"{}\" value=\"{}\" autocomplete=\"off\" aria-label=\"Tuning, from gentle to fast\">Fast</label>",
                tunings.size() - 1,
                start),
        Html.of("<div class=\"tunings\">{}</div>", Html.join(panels)));
  }

  private static Html panel(PidController tuning, boolean isChosen, Html downloads) {
    LoopAxes axes = new LoopAxes(tuning.estimate().signals());
    LoopBounds bounds = tuning.bounds();
    List<FrequencyResponse> response = FrequencyResponse.of(tuning);
    List<Chart> steps = new ArrayList<>();
    add(
        steps,
        axes,
        StepResponse.toSetpoints(tuning),
        axes.signals().measuredNames(),
        "a unit step of the set point");
    add(steps, axes, StepResponse.toLoads(tuning), axes.signals().inputNames(), "a unit load");
    Html nyquist = NyquistPlot.of(response, bounds.peak());
    return Html.of(
        """
        <h3>{}</h3><div class="copy"><pre>{}</pre><button type="button">Copy</button></div>\
        {}<p class="note">{}</p>{}{}{}""",
        (isChosen ? "The tuning that was asked for" : "Another tuning")
            + ", with γ = "
            + Text.gamma(tuning.gamma()),
        String.join("\n", PidText.gains(tuning)),
        downloads,
        "It is proved to have "
            + PidText.margins(bounds)
            + ". "
            + PidText.stepResponse(tuning)
            + " "
            + String.join(" ", DeviceText.notes(tuning)),
        Chart.figure(Chart.Layout.TWO_COLUMNS, steps),
        new BodePlots(axes, response).loop(bounds.peak()),
        nyquist.isEmpty()
            ? nyquist
            : Html.join(
                List.of(
                    nyquist,
                    Html.note("The margins hold because no plant’s curve enters either circle."))));
  }

  /** For each step, the outputs beside the inputs. */
  private static void add(
      List<Chart> charts,
      LoopAxes axes,
      List<StepResponse> responses,
      List<String> places,
      String cause) {
    for (int k = 0; k < responses.size(); k++) {
      StepResponse response = responses.get(k);
      String after = " after " + cause + (places.size() > 1 ? " at " + places.get(k) : "");
      // With several loops, the other loops' signals stand in the same plots.
      charts.add(
          chart(
              axes,
              response.times(),
              response.outputs(),
              axes.signals().measuredNames(),
              "Outputs",
              after));
      charts.add(
          chart(
              axes,
              response.times(),
              response.inputs(),
              axes.signals().inputNames(),
              "Inputs",
              after));
    }
  }

  private static Chart chart(
      LoopAxes axes,
      List<Double> times,
      List<StepResponse.Band> bands,
      List<String> names,
      String plural,
      String after) {
    Chart chart = axes.over((names.size() == 1 ? names.get(0) : plural) + after);
    double[] x = LoopAxes.values(times);
    for (int i = 0; i < bands.size(); i++) {
      double[] low = LoopAxes.values(bands.get(i).low());
      double[] high = LoopAxes.values(bands.get(i).high());
      String loop =
          axes.signals().measuredNames().get(i) + " and " + axes.signals().inputNames().get(i);
      chart
          .ribbon(
              names.size() == 1 ? BodePlots.REGION : "Band of " + loop,
              names.size() == 1 ? Ink.RIBBON : Ink.ribbon(i),
              x,
              low,
              high)
          .showing(low, high)
          .series(
              names.size() == 1 ? "Estimate" : loop,
              Ink.series(i),
              x,
              LoopAxes.values(bands.get(i).estimate()));
    }
    return chart;
  }
}
