package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.cli.internal.report.html.Chart;
import java.util.List;

/** The axes of a loop's plots, in seconds if its log has a time, and otherwise in samples. */
record LoopAxes(PlantSignals signals) {
  Chart.Axis time() {
    return new Chart.Axis(
        signals.sampleTime().isPresent() ? "Time (s)" : "Sample", Chart.Scale.LINEAR);
  }

  Chart.Axis frequency() {
    return new Chart.Axis("Frequency (rad/" + timeUnit() + ")", Chart.Scale.LOGARITHMIC);
  }

  String timeUnit() {
    return signals.sampleTime().isPresent() ? "s" : "sample";
  }

  /** A signal against time. */
  Chart over(String name) {
    return new Chart(time(), new Chart.Axis(name, Chart.Scale.LINEAR));
  }

  static double[] values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
