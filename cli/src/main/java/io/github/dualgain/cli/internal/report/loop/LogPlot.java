package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopReplay;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A loop's log in its own time, against the model's simulation, with the places of its caveats. */
final class LogPlot {
  /** A longer log is thinned to about this many points, keeping each stretch's extremes. */
  private static final int MOST_POINTS = 3000;

  /** More gaps than this are not marked one by one. */
  private static final int MOST_MARKS = 200;

  /** A clock that shows more seconds than this is a date, and is counted from the first row. */
  private static final double DATE = 1e8;

  private final LoopEstimate estimate;
  private final LoopData data;

  /** For each row through all runs. */
  private final double[] times;

  private final List<double[]> gaps = new ArrayList<>();

  private LogPlot(LoopEstimate estimate, LoopData data) {
    this.estimate = estimate;
    this.data = data;
    times = new double[data.rows()];
    double step = estimate.sampleTime();
    double first = data.runs().get(0).startTime();
    double shift = first > DATE ? -first : 0;
    int row = 0;
    LoopData.Run last = null;
    for (LoopData.Run run : data.runs()) {
      boolean goesOn = last != null && last.source().equals(run.source());
      double next = row == 0 ? (data.sampleTime().isPresent() ? 0 : 1) : times[row - 1] + step;
      double start = run.startTime() + shift;
      if (Double.isNaN(start) || (last != null && (!goesOn || start < next))) {
        // With no clock, or with one that starts again, the lines tell how much is missing.
        start =
            next
                + (last != null && goesOn
                    ? step * Math.max(0, run.firstLine() - last.line(last.rows() - 1) - 1)
                    : 0);
        shift = Double.isNaN(run.startTime()) ? shift : start - run.startTime();
      }
      if (row > 0) {
        gaps.add(new double[] {times[row - 1], start});
      }
      if (run.rows() < ScaledLog.SHORTEST_RUN) {
        gaps.add(new double[] {start, start + step * run.rows()});
      }
      for (int t = 0; t < run.rows(); t++) {
        times[row++] = start + t * step;
      }
      last = run;
    }
  }

  static Html of(LoopEstimate estimate, LoopData data) {
    return new LogPlot(estimate, data).section();
  }

  private Html section() {
    LoopReplay replay = LoopReplay.of(estimate, data);
    List<Chart> charts = new ArrayList<>();
    List<String> fits = new ArrayList<>();
    for (int i = 0; i < data.outputNames().size(); i++) {
      int output = i;
      String name = data.outputNames().get(i);
      double[] model = joined(run -> replay.output(run, output));
      double[] residuals = joined(run -> replay.residual(run, output));
      double[] measured =
          estimate.findings().repairs().periods().isEmpty()
              ? joined(run -> data.runs().get(run).output(output))
              : IntStream.range(0, model.length)
                  .mapToDouble(t -> model[t] + residuals[t])
                  .toArray();
      charts.add(
          trace(
              trace(strip(name), "Measured", Ink.LOGGED, times, measured),
              "Model",
              Ink.SIMULATED,
              times,
              model));
      charts.add(trace(strip("Residual of " + name), "Residual", Ink.RESIDUAL, times, residuals));
      fits.add(
          "The model explains "
              + Text.percent(Math.max(0, replay.explained(i)))
              + " of the variance of "
              + name
              + (replay.isCorrected(i)
                  ? ". It is unstable, so it was held near the measured values, which flatters it."
                  : "."));
    }
    List<String> drives =
        Stream.concat(data.inputNames().stream(), data.loadNames().stream()).toList();
    for (int j = 0; j < drives.size(); j++) {
      int column = data.outputNames().size() + j;
      boolean input = j < data.inputNames().size();
      charts.add(
          trace(
              strip(drives.get(j)),
              input ? "Input" : "Measured load",
              input ? Ink.INPUT : Ink.GUIDE,
              times,
              joined(run -> data.runs().get(run).column(column))));
    }
    return Html.section(
        "The log against the model",
        (estimate.findings().range().isPresent()
                ? "This is the model at the set point, which holds only near it. "
                : "")
            + "The model is driven by the logged inputs alone, so the lines part where a load drifted. Drag across a plot to zoom them all, and double-click to go back.",
        Chart.figure(Chart.Layout.STRIPS, charts),
        Html.note(String.join(" ", fits)));
  }

  private Chart strip(String name) {
    Chart chart = new LoopAxes(estimate.signals()).over(name);
    gaps.stream()
        .limit(MOST_MARKS)
        .forEach(gap -> chart.stretch("Gap or dropped rows", Ink.GAP, gap[0], gap[1]));
    estimate.findings().repairs().spikes().stream()
        .flatMap(List::stream)
        .filter(row -> row < times.length)
        .limit(MOST_MARKS)
        .forEach(row -> chart.stretch("Gap or dropped rows", Ink.GAP, times[row], times[row]));
    for (LoopCaveat caveat : estimate.findings().caveats()) {
      if (caveat.fromRow() >= 0
          && caveat.fromRow() < caveat.toRow()
          && caveat.toRow() <= times.length) {
        chart.stretch(
            "Where a caveat arises",
            Ink.DOUBTED,
            times[caveat.fromRow()],
            times[caveat.toRow() - 1]);
      }
    }
    return chart;
  }

  /** Adds values at their times. */
  static Chart trace(Chart chart, String label, Ink ink, double[] times, double[] values) {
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
        Arrays.stream(rows).mapToDouble(k -> times[k]).toArray(),
        Arrays.stream(rows).mapToDouble(k -> values[k]).toArray());
  }

  private double[] joined(IntFunction<double[]> ofRun) {
    return IntStream.range(0, data.runs().size())
        .mapToObj(ofRun)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
