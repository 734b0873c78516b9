package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.loops.tuning.FrequencyResponse;
import io.github.dualgain.loops.tuning.FrequencyResponse.Disk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Gain and phase over frequency, with the region as a band around the estimate. */
final class BodePlots {
  static final String REGION = "Plants that the log allows";

  /** A dead time turns the phase without end, which would squeeze what matters into a corner. */
  private static final double MOST_LAG = 450;

  private final LoopAxes axes;
  private final List<FrequencyResponse> points;
  private final double[] frequencies;

  BodePlots(LoopAxes axes, List<FrequencyResponse> points) {
    this.axes = axes;
    this.points = points;
    frequencies = values(FrequencyResponse::frequency);
  }

  /** From each input to each output. */
  Html plant() {
    List<Chart> charts = new ArrayList<>();
    List<String> outputs = axes.signals().measuredNames();
    for (int i = 0; i < outputs.size(); i++) {
      for (int j = 0; j < outputs.size(); j++) {
        int output = i;
        int input = j;
        List<Disk> disks =
            points.stream().map(point -> point.plant().get(output).get(input)).toList();
        String path = axes.signals().inputNames().get(j) + " to " + outputs.get(i);
        charts.add(gain("Gain, " + path, disks));
        charts.add(phase("Phase (°), " + path, disks));
      }
    }
    return Html.section(
        "The plant over frequency",
        "The band is narrow where the log had much power. Only its width near the loop’s crossover limits the tuning.",
        Chart.figure(Chart.Layout.TWO_COLUMNS, charts));
  }

  /** The open loop where there is one, and both sensitivities against the certified peak. */
  Html loop(double peak) {
    List<Chart> charts = new ArrayList<>();
    List<Disk> disks = points.stream().flatMap(point -> point.loop().stream()).toList();
    if (!disks.isEmpty()) {
      charts.add(gain("Loop gain", disks).level("1", Ink.GUIDE, 1));
      charts.add(phase("Loop phase (°)", disks).level("−180°", Ink.GUIDE, -180));
    }
    charts.add(size("Sensitivity S", FrequencyResponse::sensitivity, peak));
    charts.add(size("Complementary sensitivity T", FrequencyResponse::complementary, peak));
    return Chart.figure(Chart.Layout.TWO_COLUMNS, charts);
  }

  private Chart size(
      String name, Function<FrequencyResponse, FrequencyResponse.Size> which, double peak) {
    return new Chart(axes.frequency(), new Chart.Axis(name, Chart.Scale.FROM_ZERO))
        .series("Worst plant", Ink.WORST, frequencies, values(point -> which.apply(point).worst()))
        .series(
            "Estimate", Ink.ESTIMATE, frequencies, values(point -> which.apply(point).estimate()))
        .level("certified " + Text.gamma(peak), Ink.BOUND, peak);
  }

  private Chart gain(String name, List<Disk> disks) {
    return new Chart(axes.frequency(), new Chart.Axis(name, Chart.Scale.LOGARITHMIC))
        .ribbon(
            REGION,
            Ink.RIBBON,
            frequencies,
            disks.stream()
                .mapToDouble(
                    disk ->
                        distance(disk) > disk.radius()
                            ? distance(disk) - disk.radius()
                            : Double.NaN)
                .toArray(),
            disks.stream().mapToDouble(disk -> distance(disk) + disk.radius()).toArray())
        .series(
            "Estimate",
            Ink.ESTIMATE,
            frequencies,
            disks.stream()
                .mapToDouble(disk -> Math.hypot(disk.real(), disk.imaginary()))
                .toArray());
  }

  private Chart phase(String name, List<Disk> disks) {
    double[] estimate = new double[disks.size()];
    double[] low = new double[disks.size()];
    double[] high = new double[disks.size()];
    double angle = -120;
    for (int k = 0; k < disks.size(); k++) {
      Disk disk = disks.get(k);
      angle = near(angle, disk.real(), disk.imaginary());
      double centre = near(angle, disk.centreReal(), disk.centreImaginary());
      // Not a number where the disk holds the origin, and so every phase.
      double spread = Math.toDegrees(Math.asin(disk.radius() / distance(disk)));
      estimate[k] = k == 0 || angle >= estimate[0] - MOST_LAG ? angle : Double.NaN;
      low[k] = centre - spread;
      high[k] = centre + spread;
    }
    return new Chart(axes.frequency(), new Chart.Axis(name, Chart.Scale.LINEAR))
        .ribbon(REGION, Ink.RIBBON, frequencies, low, high)
        .series("Estimate", Ink.ESTIMATE, frequencies, estimate);
  }

  /** The angle of a point in degrees, within half a turn of another. */
  private static double near(double other, double real, double imaginary) {
    return other + Math.IEEEremainder(Math.toDegrees(Math.atan2(imaginary, real)) - other, 360);
  }

  private static double distance(Disk disk) {
    return Math.hypot(disk.centreReal(), disk.centreImaginary());
  }

  private double[] values(ToDoubleFunction<FrequencyResponse> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
