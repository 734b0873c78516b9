package io.github.dualgain.model.internal;

import io.github.dualgain.PlantSignals;
import java.util.List;

/** The mutable state [yₖ, …, yₖ₋ℓ, uₖ₋₁, …, uₖ₋ℓ] in the log's units. A step allocates nothing. */
public final class LaggedState {
  private final int outputs;
  private final int inputs;
  private final int lags;
  private final double[] values;

  /** Starts at rest: at the set point, under the holding input. */
  public LaggedState(PlantSignals signals, int lags) {
    outputs = signals.measuredNames().size();
    inputs = signals.inputNames().size();
    this.lags = lags;
    values = new double[outputs + lags * (outputs + inputs)];
    reset(unboxed(signals.setpoint()), unboxed(signals.holdingInput()));
  }

  /** A list of numbers as an array. */
  public static double[] unboxed(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Acts as if the plant had rested at this state and input. */
  public void reset(double[] state, double[] input) {
    for (int lag = 0; lag <= lags; lag++) {
      System.arraycopy(state, 0, values, lag * outputs, outputs);
    }
    for (int lag = 0; lag < lags; lag++) {
      System.arraycopy(input, 0, values, (lags + 1) * outputs + lag * inputs, inputs);
    }
  }

  /** Moves on one step, in which this input led to this state. */
  public void advance(double[] input, double[] state) {
    if (lags > 0) {
      int past = (lags + 1) * outputs;
      System.arraycopy(values, 0, values, outputs, lags * outputs);
      System.arraycopy(values, past, values, past + inputs, (lags - 1) * inputs);
      System.arraycopy(input, 0, values, past, inputs);
    }
    System.arraycopy(state, 0, values, 0, outputs);
  }

  /** The live array, not a copy. */
  public double[] values() {
    return values;
  }
}
