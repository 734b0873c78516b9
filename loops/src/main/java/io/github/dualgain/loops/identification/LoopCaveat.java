package io.github.dualgain.loops.identification;

/**
 * A check of a certificate's assumptions that the log did not pass.
 *
 * @param kind which check; it stays the same between releases, while the wording may change
 * @param message what was found, where, and what to do
 * @param fromRow where it shows most, counted from 0 through all runs of the {@link LoopData}
 * @param toRow the row after that place. It equals {@code fromRow} where there is no one place.
 */
public record LoopCaveat(Kind kind, String message, int fromRow, int toRow) {
  /** The checks. Later releases may add some. */
  public enum Kind {
    /** A logged input lies beyond its limits. */
    BEYOND_LIMITS,
    /** The response differs between parts of the log. */
    CHANGING_PLANT,
    /** The response differs between levels of a signal. */
    NONLINEAR,
    /** The prediction errors follow past inputs. */
    MISSED_RESPONSE,
    /** The prediction errors are far from white. */
    COLOURED_ERRORS,
    /** The output rings after a step, and the model takes that for a disturbance. */
    RINGING,
    /** A periodic input allows a longer dead time too. */
    PERIODIC_INPUT,
    /** The output answers an input within the same row. */
    LATE_INPUT,
    /** The set point lies far outside the log. */
    SETPOINT_OUTSIDE,
    /** The plant was assumed to be one or two lags with a dead time. */
    SIMPLE_MODEL,
    /** The plant was assumed to be at rest when the log began. */
    ASSUMED_REST,
    /** Another model fits the log as well or better, and disagrees. */
    RIVAL_MODEL,
    /** The input seems to answer the output, with no test. */
    FEEDBACK_ALONE,
    /** One from a file that does not name its kind. */
    OTHER
  }

  /** One that has no one place in the log. */
  public LoopCaveat(Kind kind, String message) {
    this(kind, message, 0, 0);
  }
}
