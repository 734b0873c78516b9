package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.ControlLaw;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.model.internal.LaggedState;
import java.util.Arrays;

/**
 * Runs u = ū + K (x − x̄), once for each step of the model, and keeps any lags. A step allocates
 * nothing. Not safe for several threads.
 */
public final class FeedbackLaw implements ControlLaw {
  private final double[][] gain;
  private final double[] holding;
  private final double[] rest;
  private final LaggedState lagged;
  private final double[] input;
  private final int outputs;
  private boolean started;

  FeedbackLaw(PlantSignals signals, int lags, Matrix gain) {
    this.gain = gain.toArray();
    holding = LaggedState.unboxed(signals.holdingInput());
    lagged = new LaggedState(signals, lags);
    rest = lagged.values().clone();
    input = holding.clone();
    outputs = signals.measuredNames().size();
  }

  /**
   * The input for a measured state. Before the first call, the plant is taken to have rested at
   * that state under the holding input.
   *
   * @return an array that the next call overwrites. If you apply something else, such as a clipped
   *     input, write that into it, so that the lags hold what was applied.
   * @throws BadInputException if a value is not finite. The law is then as it was before the call.
   */
  @Override
  public double[] input(double[] state) {
    requireLength(state, outputs);
    for (double value : state) {
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "A measured state is " + value + ". Keep the last input until the next measurement.");
      }
    }
    if (started) {
      // A NaN that was written back would go round through the lags for good.
      Arrays.setAll(input, i -> Double.isFinite(input[i]) ? input[i] : holding[i]);
      lagged.advance(input, state);
    } else {
      lagged.reset(state, holding);
      started = true;
    }
    double[] values = lagged.values();
    for (int i = 0; i < input.length; i++) {
      double sum = 0;
      for (int j = 0; j < values.length; j++) {
        sum += gain[i][j] * (values[j] - rest[j]);
      }
      input[i] = holding[i] + sum;
    }
    return input;
  }

  /** The latest input, as it was applied. */
  double[] latest() {
    return input;
  }

  /** Goes on with another gain, keeping the lags. */
  void switchTo(Matrix newGain) {
    System.arraycopy(newGain.toArray(), 0, gain, 0, gain.length);
  }

  /** The cost of the latest step, for the weights diag(Q, R). */
  double cost(double[][] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        sum += weights[i][j] == 0 ? 0 : weights[i][j] * deviation(i) * deviation(j);
      }
    }
    return sum;
  }

  static void requireLength(double[] state, int outputs) {
    if (state.length != outputs) {
      throw new BadInputException(
          "The plant has "
              + outputs
              + " logged states, but a measurement has "
              + state.length
              + " values.");
    }
  }

  private double deviation(int index) {
    return index < rest.length
        ? lagged.values()[index] - rest[index]
        : input[index - rest.length] - holding[index - rest.length];
  }
}
