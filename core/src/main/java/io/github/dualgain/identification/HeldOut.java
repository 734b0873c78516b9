package io.github.dualgain.identification;

import java.util.List;

/**
 * How a model fitted to the first three quarters of a log predicts the last quarter, a step ahead.
 * Each list has a value for each logged state.
 *
 * @param steps how many were held out
 * @param fit 1 − ‖error‖ / ‖state − its mean‖: 1 is perfect, and 0 is no better than the mean
 * @param error the root mean square error, in the state's unit
 * @param expectedError what the noise and the uncertainty of that fit should give
 * @param naiveError that of predicting no change
 */
public record HeldOut(
    long steps,
    List<Double> fit,
    List<Double> error,
    List<Double> expectedError,
    List<Double> naiveError) {
  /** Copies the lists. */
  public HeldOut {
    fit = List.copyOf(fit);
    error = List.copyOf(error);
    expectedError = List.copyOf(expectedError);
    naiveError = List.copyOf(naiveError);
  }
}
