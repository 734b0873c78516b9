package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.ScheduleText;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.tuning.GainSchedule;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Staircase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A plant as it varies, and both controllers along its range. */
final class RangeSection {
  /** Each band takes a search of a region's edge, so only every so many points get one. */
  private static final int STRIDE = 3;

  private RangeSection() {}

  /** Empty without a schedule. */
  static Html of(PidController controller) {
    return controller
        .schedule()
        .map(
            schedule ->
                of(controller, schedule, controller.estimate().findings().range().orElseThrow()))
        .orElse(Html.EMPTY);
  }

  private static Html of(PidController controller, GainSchedule schedule, OperatingRange range) {
    List<OperatingRange.Point> points = range.points();
    LoopAxes axes = new LoopAxes(controller.estimate().signals());
    double[] at = points.stream().mapToDouble(OperatingRange.Point::at).toArray();
    double[] outputs = points.stream().mapToDouble(OperatingRange.Point::output).toArray();
    boolean byOutput = range.signal() == OperatingRange.Signal.OUTPUT;
    List<OperatingRange.Point> some =
        IntStream.range(0, points.size())
            .filter(k -> k % STRIDE == 0 || k == points.size() - 1)
            .mapToObj(points::get)
            .toList();
    List<LoopDescription> paths =
        some.stream()
            .map(point -> LoopDescription.of(controller.estimate().withModel(point.model())).get(0))
            .toList();
    double[] places = some.stream().mapToDouble(OperatingRange.Point::at).toArray();
    List<Chart> charts = new ArrayList<>();
    charts.add(
        byOutput
            ? along(range, axes.signals().inputNames().get(0) + " that holds it")
                .series(
                    "Estimate",
                    Ink.ESTIMATE,
                    at,
                    points.stream().mapToDouble(OperatingRange.Point::input).toArray())
            : along(range, axes.signals().measuredNames().get(0) + " at rest")
                .series("Estimate", Ink.ESTIMATE, at, outputs));
    charts.add(
        banded(
            along(range, "Gain"),
            places,
            paths.stream()
                .map(
                    path ->
                        path.integrating()
                            ? Optional.<LoopDescription.Interval>empty()
                            : Optional.of(path.gain()))
                .toList()));
    for (int lag = 0;
        lag
            < Math.min(
                2, paths.stream().mapToInt(path -> path.timeConstants().size()).max().orElse(0));
        lag++) {
      int skipped = lag;
      charts.add(
          banded(
              along(
                  range,
                  (lag == 0 ? "Slowest" : "Second") + " time constant (" + axes.timeUnit() + ")"),
              places,
              paths.stream()
                  .map(path -> path.timeConstants().stream().skip(skipped).findFirst())
                  .toList()));
    }
    charts.add(both(along(range, "Proved γ"), at, schedule, LoopCertificate::gamma));
    charts.add(
        both(
                along(range, "Proved peak"),
                at,
                schedule,
                proof ->
                    Certifier.leastPeak(
                            proof.model(), proof.modelTime(), proof.pid(), proof.bounds())
                        .certificate()
                        .orElse(proof)
                        .bounds()
                        .peak())
            .level(
                "certified " + Text.gamma(controller.bounds().peak()),
                Ink.BOUND,
                controller.bounds().peak()));
    return Html.section(
        "Over the range",
        "The plant has " + range.sentence() + ". " + ScheduleText.verdict(schedule, range),
        Html.of(
            "<div class=\"copy\"><pre>{}</pre><button type=\"button\">Copy</button></div>",
            String.join("\n", ScheduleText.table(controller, schedule, range))),
        Html.note(ScheduleText.use(controller, schedule, range)),
        Chart.figure(Chart.Layout.TWO_COLUMNS, charts),
        Staircase.of(controller).map(stairs -> staircase(stairs, axes)).orElse(Html.EMPTY));
  }

  private static Html staircase(Staircase stairs, LoopAxes axes) {
    double[] times =
        IntStream.range(0, stairs.setpoints().size())
            .mapToDouble(t -> t * stairs.sampleTime())
            .toArray();
    Chart chart =
        axes.over(axes.signals().measuredNames().get(0) + " on a staircase of set points");
    LogPlot.trace(chart, "Set point", Ink.GUIDE, times, LoopAxes.values(stairs.setpoints()));
    LogPlot.trace(chart, "One PID", Ink.SERIES_B, times, LoopAxes.values(stairs.fixed()));
    LogPlot.trace(chart, "Schedule", Ink.SERIES_C, times, LoopAxes.values(stairs.scheduled()));
    return Html.join(
        List.of(
            chart.figure(),
            Html.note(
                "Moves across the range are simulated on the estimate. They are a forecast, and are not proved.")));
  }

  private static Chart along(OperatingRange range, String name) {
    return new Chart(
        new Chart.Axis(range.by(), Chart.Scale.LINEAR), new Chart.Axis(name, Chart.Scale.LINEAR));
  }

  private static Chart both(
      Chart chart, double[] at, GainSchedule schedule, ToDoubleFunction<LoopCertificate> figure) {
    return chart
        .series(
            "One PID", Ink.SERIES_B, at, schedule.fixed().stream().mapToDouble(figure).toArray())
        .series(
            "Schedule",
            Ink.SERIES_C,
            at,
            schedule.scheduled().stream().mapToDouble(figure).toArray());
  }

  private static Chart banded(
      Chart chart, double[] at, List<Optional<LoopDescription.Interval>> values) {
    Function<ToDoubleFunction<LoopDescription.Interval>, double[]> part =
        end ->
            values.stream()
                .mapToDouble(value -> value.map(end::applyAsDouble).orElse(Double.NaN))
                .toArray();
    return chart
        .ribbon(
            BodePlots.REGION,
            Ink.RIBBON,
            at,
            part.apply(LoopDescription.Interval::low),
            part.apply(LoopDescription.Interval::high))
        .series("Estimate", Ink.ESTIMATE, at, part.apply(LoopDescription.Interval::value));
  }
}
