package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopReplay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A loop's log against the model's simulation, and the plant in an engineer's terms. */
final class LoopLogSection {
  /** A longer log is thinned to about this many points, keeping each stretch's extremes. */
  private static final int MOST_POINTS = 1500;

  private LoopLogSection() {}

  static Html replay(LoopEstimate estimate, LoopData data) {
    LoopReplay replay = LoopReplay.of(estimate, data);
    LoopAxes axes = new LoopAxes(estimate.signals());
    double step = estimate.sampleTime();
    List<Chart> charts = new ArrayList<>();
    List<String> fits = new ArrayList<>();
    for (int i = 0; i < data.loops(); i++) {
      int output = i;
      Chart chart = axes.over(data.outputNames().get(i));
      trace(
          chart,
          "Measured",
          Ink.LOGGED,
          step,
          joined(data, run -> data.runs().get(run).output(output)));
      charts.add(
          trace(
              chart,
              "Model",
              Ink.SIMULATED,
              step,
              joined(data, run -> replay.output(run, output))));
      fits.add(
          "The model explains "
              + Text.percent(Math.max(0, replay.explained(i)))
              + " of the variance of "
              + data.outputNames().get(i)
              + (replay.isCorrected(i)
                  ? ". It is unstable, so it was held near the measured values, which flatters it."
                  : "."));
    }
    for (int j = 0; j < data.loops(); j++) {
      int input = j;
      charts.add(
          trace(
              axes.over(data.inputNames().get(j)),
              "Input",
              Ink.INPUT,
              step,
              joined(data, run -> data.runs().get(run).input(input))));
    }
    for (int j = 0; j < data.loadNames().size(); j++) {
      int load = j;
      charts.add(
          trace(
              axes.over(data.loadNames().get(j)),
              "Measured load",
              Ink.GUIDE,
              step,
              joined(data, run -> data.runs().get(run).load(load))));
    }
    return Html.section(
        "The log against the model",
        "The model is driven by the logged inputs alone, so the lines part where a load drifted. Runs follow each other, and gaps take no time.",
        Chart.figure(Chart.Layout.STRIPS, charts),
        Html.note(String.join(" ", fits)));
  }

  static Html plant(LoopEstimate estimate) {
    Table table = Table.facts();
    for (LoopDescription path : LoopDescription.of(estimate)) {
      String name = path.input() + " to " + path.output();
      table.row(name, path.sentence().substring(name.length() + 1).strip());
    }
    return Html.section(
        "The plant",
        "Each figure is the estimate’s, with its range over the plants that the log allows. Times are in "
            + (estimate.signals().sampleTime().isPresent() ? "the log’s unit." : "samples."),
        table.html());
  }

  /** Adds values that lie a step apart. */
  static Chart trace(Chart chart, String label, Ink ink, double step, double[] values) {
    int stretch = values.length <= MOST_POINTS ? 1 : 2 * values.length / MOST_POINTS + 1;
    IntStream.Builder kept = IntStream.builder();
    for (int from = 0; from < values.length; from += stretch) {
      int lowest = from;
      int highest = from;
      for (int k = from; k < Math.min(values.length, from + stretch); k++) {
        lowest = values[k] < values[lowest] ? k : lowest;
        highest = values[k] > values[highest] ? k : highest;
      }
      kept.add(Math.min(lowest, highest));
      if (lowest != highest) {
        kept.add(Math.max(lowest, highest));
      }
    }
    int[] rows = kept.build().toArray();
    return chart.series(
        label,
        ink,
        Arrays.stream(rows).mapToDouble(k -> k * step).toArray(),
        Arrays.stream(rows).mapToDouble(k -> values[k]).toArray());
  }

  private static double[] joined(LoopData data, IntFunction<double[]> ofRun) {
    return IntStream.range(0, data.runs().size())
        .mapToObj(ofRun)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
