package io.github.dualgain.identification;

/**
 * A check of the guarantee's assumptions that the data did not pass. A certificate that rests on
 * such data is still proved for its region, but the true plant may lie outside that region far more
 * often than δ says.
 *
 * @param kind which check it is
 * @param message what was found and what to do about it, in sentences
 */
public record Caveat(Kind kind, String message) {
  /** The checks. Later releases may add some. */
  public enum Kind {
    /** The residuals fail the whiteness test. */
    CORRELATED_RESIDUALS,
    /** A state is measured with noise. */
    SENSOR_NOISE,
    /** A disturbance drifts. */
    DRIFT,
    /** Earlier rows help to predict the next: the plant has states that the model lacks. */
    HIDDEN_STATE,
    /** An input acts later than the model allows. */
    DEAD_TIME,
    /** An input is all feedback, so that the other checks cannot see what would bias the fit. */
    NO_PROBING,
    /** Decimation averaged inputs that moved within a step, and that may have biased the fit. */
    AVERAGED_INPUTS,
    /** Within one log, the steps that teach the most are the noisiest. */
    UNEVEN_NOISE,
    /** The model predicts held-out steps no better than their mean. */
    POOR_PREDICTION,
    /** Some steps miss the model by far more than Gaussian noise would. */
    OUTLIERS,
    /** A log seems to hold the same rows twice. */
    REPEATED_ROWS,
    /** The plant does not rest at zero, and no constant term is fitted. */
    MISSING_OFFSET,
    /** The residuals are larger than the noise that was given. */
    UNDERSTATED_NOISE,
    /** The estimates before and after the experiment have no plant in common. */
    CHANGED_PLANT,
    /** The logs have too few steps to check. */
    TOO_SHORT,
    /** Some of the data never went through the checks, as in a file from release 0.1.0. */
    UNCHECKED
  }
}
