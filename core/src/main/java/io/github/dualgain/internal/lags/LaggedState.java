package io.github.dualgain.internal.lags;

import io.github.dualgain.identification.Estimate;

/** The mutable state [yₖ, …, yₖ₋ℓ, uₖ₋₁, …, uₖ₋ℓ] in the log's units. A step allocates nothing. */
public final class LaggedState {
  private final int outputs;
  private final int inputs;
  private final int lags;
  private final double[] values;

  /** Starts at rest: at the estimate's set point, under its holding input. */
  public LaggedState(Estimate estimate) {
    outputs = estimate.outputs();
    inputs = estimate.inputs();
    lags = estimate.lags();
    values = new double[estimate.states()];
    reset(estimate.setpoint(), estimate.holdingInput());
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
