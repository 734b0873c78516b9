package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.identification.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The user's names and time base for a model's signals.
 *
 * @param estimate the model
 */
record Signals(Estimate estimate) {
  /** The entries of x: the logged states, then their lags, then the inputs' lags. */
  List<String> states() {
    List<String> names = new ArrayList<>(estimate.stateNames());
    for (List<String> kind : List.of(estimate.stateNames(), estimate.inputNames())) {
      for (int lag = 1; lag <= estimate.lags(); lag++) {
        for (String name : kind) {
          names.add(name + " (lag " + lag + ")");
        }
      }
    }
    return names;
  }

  /** The entries of [x; u]. */
  List<String> regressors() {
    return Stream.concat(states().stream(), estimate.inputNames().stream()).toList();
  }

  /** Whether the log gave its sample time. */
  boolean isTimed() {
    return estimate.sampleTime().isPresent();
  }

  /** A step of the model in seconds, or 1 if that is unknown. */
  double stepLength() {
    return isTimed() ? estimate.sampleTime().orElseThrow() * estimate.decimation() : 1;
  }

  /** For steps multiplied by {@link #stepLength}. */
  Chart.Axis timeAxis() {
    return isTimed()
        ? new Chart.Axis("Time (s)", Chart.Scale.LINEAR)
        : new Chart.Axis("Step", Chart.Scale.WHOLE_NUMBERS);
  }

  /** Such as "800 steps (2 h)". */
  String length(long steps) {
    return Text.count(steps, "step")
        + (isTimed() && steps > 0 ? " (" + Text.duration((double) steps * stepLength()) + ")" : "");
  }

  /** Such as "3 states, 2 inputs". */
  String size() {
    return Text.count(estimate.outputs(), "state") + ", " + Text.count(estimate.inputs(), "input");
  }
}
