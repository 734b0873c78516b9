package io.github.dualgain.io;

import io.github.dualgain.identification.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** All that u = ū + K (x − x̄) needs besides its gain. */
record OperatingPoint(Estimate estimate) {
  /**
   * One entry of x.
   *
   * @param name its column in the log
   * @param isInput whether that is an input
   * @param lag how many steps old it is
   * @param rest its entry in x̄
   */
  record Entry(String name, boolean isInput, int lag, double rest) {}

  /** x = [yₖ, …, yₖ₋ℓ, uₖ₋₁, …, uₖ₋ℓ]. */
  List<Entry> entries() {
    double[] setpoint = estimate.setpoint();
    double[] holding = estimate.holdingInput();
    List<Entry> entries = new ArrayList<>();
    for (int lag = 0; lag <= estimate.lags(); lag++) {
      for (int i = 0; i < setpoint.length; i++) {
        entries.add(new Entry(estimate.stateNames().get(i), false, lag, setpoint[i]));
      }
    }
    for (int lag = 1; lag <= estimate.lags(); lag++) {
      for (int i = 0; i < holding.length; i++) {
        entries.add(new Entry(estimate.inputNames().get(i), true, lag, holding[i]));
      }
    }
    return entries;
  }

  /** x̄. */
  double[] restingState() {
    return entries().stream().mapToDouble(Entry::rest).toArray();
  }

  /** The time between two steps of the controller. */
  OptionalDouble sampleTime() {
    return estimate.sampleTime().stream().map(time -> time * estimate.decimation()).findFirst();
  }

  Tree tree() {
    return new Tree()
        .with("states", estimate.stateNames())
        .with("inputs", estimate.inputNames())
        .with("setpoint", estimate.setpoint())
        .with("holdingInput", estimate.holdingInput())
        .with("sampleTime", sampleTime())
        .with("logSampleTime", estimate.sampleTime())
        .with("decimate", estimate.decimation())
        .with("lags", estimate.lags());
  }

  /** The layout of x, and x̄. */
  Tree layout() {
    List<Entry> entries = entries();
    return new Tree()
        .with("names", entries.stream().map(Entry::name).toList())
        .with("kinds", entries.stream().map(entry -> entry.isInput() ? "input" : "state").toList())
        .with("lags", entries.stream().map(Entry::lag).toList())
        .with("rest", restingState());
  }
}
