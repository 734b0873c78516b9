package io.github.dualgain.io.internal.stored;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** All that u = ū + K (x − x̄) needs besides its gain. */
public record OperatingPoint(Estimate estimate) {
  /**
   * One entry of x.
   *
   * @param name its column in the log
   * @param isInput whether that is an input
   * @param lag how many steps old it is
   * @param rest its entry in x̄
   */
  public record Entry(String name, boolean isInput, int lag, double rest) {}

  /** x = [yₖ, …, yₖ₋ℓ, uₖ₋₁, …, uₖ₋ℓ]. */
  public List<Entry> entries() {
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
  public double[] restingState() {
    return entries().stream().mapToDouble(Entry::rest).toArray();
  }

  /** The time between two steps of the controller. */
  public OptionalDouble sampleTime() {
    return estimate.sampleTime().stream().map(time -> time * estimate.decimation()).findFirst();
  }

  JsonObject tree() {
    return JsonObject.of("states", estimate.stateNames())
        .with("inputs", estimate.inputNames())
        .with("setpoint", estimate.setpoint())
        .with("holdingInput", estimate.holdingInput())
        .with("sampleTime", sampleTime())
        .with("logSampleTime", estimate.sampleTime())
        .with("decimate", estimate.decimation())
        .with("lags", estimate.lags());
  }

  /** The layout of x, and x̄. */
  JsonObject layout() {
    List<Entry> entries = entries();
    return JsonObject.of("names", entries.stream().map(Entry::name).toList())
        .with("kinds", entries.stream().map(entry -> entry.isInput() ? "input" : "state").toList())
        .with("lags", entries.stream().map(Entry::lag).toList())
        .with("rest", restingState());
  }
}
