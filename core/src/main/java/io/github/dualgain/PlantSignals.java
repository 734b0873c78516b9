package io.github.dualgain;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a controller is wired to: the signals' names, their rate and where they rest. It says
 * nothing of the dynamics, so every kind of controller has one.
 *
 * @param measuredNames the logged states or outputs
 * @param inputNames the inputs that the controller drives
 * @param sampleTime the time between rows of the log, in the log's unit, if that is known
 * @param setpoint where to hold the measured signals: a value for each, in its own unit
 * @param holdingInput the input that holds them there: a value for each input, in its own unit
 */
public record PlantSignals(
    List<String> measuredNames,
    List<String> inputNames,
    OptionalDouble sampleTime,
    List<Double> setpoint,
    List<Double> holdingInput) {
  /**
   * Copies the lists.
   *
   * @throws BadInputException if a signal has no resting value, or a value no signal
   */
  public PlantSignals {
    measuredNames = List.copyOf(measuredNames);
    inputNames = List.copyOf(inputNames);
    setpoint = List.copyOf(setpoint);
    holdingInput = List.copyOf(holdingInput);
    if (setpoint.size() != measuredNames.size() || holdingInput.size() != inputNames.size()) {
      throw new BadInputException(
          "Give a setpoint for each of "
              + measuredNames
              + ", and a holding input for each of "
              + inputNames
              + ".");
    }
  }

  /** The same from arrays, which are copied. The parameters are the record's components. */
  public static PlantSignals of(
      List<String> measuredNames,
      List<String> inputNames,
      OptionalDouble sampleTime,
      double[] setpoint,
      double[] holdingInput) {
    return new PlantSignals(
        measuredNames,
        inputNames,
        sampleTime,
        Arrays.stream(setpoint).boxed().toList(),
        Arrays.stream(holdingInput).boxed().toList());
  }
}
