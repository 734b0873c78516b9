package io.github.dualgain.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.internal.LaggedState;
import java.util.SplittableRandom;

/**
 * A seeded stand-in for a rig. It runs at the log's rate: with decimation k it takes k inputs, then
 * makes one step of the model with their mean. Not safe for several threads.
 */
public final class SimulatedPlant {
  private final double[][] rows;
  private final int decimation;
  private final LaggedState lagged;
  private final SplittableRandom random;
  private final double[] state;
  private final double[] meanInput;
  private final double[] drive;
  private int phase;

  private SimulatedPlant(Plant plant, Estimate estimate, long seed) {
    rows = plant.fittedTo(estimate).loggedRows().toArray();
    decimation = estimate.decimation();
    lagged = new LaggedState(estimate.signals(), estimate.lags());
    random = new SplittableRandom(Seeds.NOISE.of(seed, 0));
    state = estimate.setpoint();
    meanInput = new double[estimate.inputs()];
    drive = new double[rows[0].length];
  }

  /**
   * Starts the plant at the estimate's set point, with the estimate's lags and decimation.
   *
   * @param plant the true plant
   * @param estimate gives the set point, and the noise if the plant has none
   * @param seed picks the noise
   */
  public static SimulatedPlant of(Plant plant, Estimate estimate, long seed) {
    return new SimulatedPlant(plant, estimate, seed);
  }

  /** A copy of the measured state. */
  public double[] state() {
    return state.clone();
  }

  /**
   * Applies an input for one sample.
   *
   * @param input a value for each input
   * @throws BadInputException if its length is wrong
   */
  public void apply(double[] input) {
    if (input.length != meanInput.length) {
      throw new BadInputException(
          "The plant has " + meanInput.length + " inputs, but got " + input.length + ".");
    }
    for (int j = 0; j < input.length; j++) {
      meanInput[j] = (phase == 0 ? 0 : meanInput[j]) + input[j] / decimation;
    }
    if (++phase == decimation) {
      phase = 0;
      step();
    }
  }

  private void step() {
    int states = lagged.values().length;
    System.arraycopy(lagged.values(), 0, drive, 0, states);
    System.arraycopy(meanInput, 0, drive, states, meanInput.length);
    drive[states + meanInput.length] = 1;
    for (int j = drive.length - state.length; j < drive.length; j++) {
      drive[j] = random.nextGaussian();
    }
    for (int i = 0; i < state.length; i++) {
      double sum = 0;
      for (int j = 0; j < drive.length; j++) {
        sum += rows[i][j] * drive[j];
      }
      state[i] = sum;
    }
    lagged.advance(meanInput, state);
  }
}
