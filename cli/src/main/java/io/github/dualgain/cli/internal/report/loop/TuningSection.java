package io.github.dualgain.cli.internal.report.loop;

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

/** Certified tunings from gentle to fast, of which a slider shows one at a time. */
final class TuningSection {
  private TuningSection() {}

  /**
   * The section.
   *
   * @param tunings from the gentlest to the fastest
   * @param chosen the one among them that the files hold
   */
  static Html of(List<PidController> tunings, PidController chosen, Executor executor) {
    int start =
        tunings.stream().map(PidController::certificate).toList().indexOf(chosen.certificate());
    List<Html> panels =
        Parallel.map(
            executor,
            tunings.size(),
            k ->
                Html.of(
                    "<div class=\"{}\">{}</div>",
                    k == start ? "" : "off",
                    panel(tunings.get(k), k == start)));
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

  private static Html panel(PidController tuning, boolean isChosen) {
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
        <p class="note">{}</p>{}{}{}""",
        (isChosen ? "The tuning that was asked for" : "Another tuning")
            + ", with γ = "
            + Text.gamma(tuning.gamma()),
        String.join("\n", PidText.gains(tuning)),
        "It is proved to have "
            + PidText.margins(bounds)
            + ". "
            + PidText.stepResponse(tuning)
            + (isChosen
                ? ""
                : " For its files, tune with loop.peak: "
                    + Text.gamma(bounds.peak())
                    + " and loop.noiseGain: "
                    + Text.gamma(bounds.noiseGain())
                    + "."),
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
          .ribbon(BodePlots.REGION, x, low, high)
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
