package io.github.dualgain.loops.identification.internal.checks;

import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.UnusableLogException.Reason;
import io.github.dualgain.loops.identification.internal.search.Choice;

/**
 * Why no certificate may rest on a fit.
 *
 * @param kind what it counts as beside a certificate that was made without this check
 * @param message starts in lower case, to follow the log's name
 */
public record Refusal(Reason reason, LoopCaveat.Kind kind, String message) {
  static Refusal feedback(String input) {
    return new Refusal(
        Reason.PURE_FEEDBACK,
        LoopCaveat.Kind.FEEDBACK_ALONE,
        "the moves of "
            + input
            + " follow what the output had just done, as when an operator or a controller corrects for loads."
            + " A load's effect is then taken for the input's, and even the gain's sign may be wrong."
            + " Log steps that are made while the plant is steady, or steps of the set point. If the log holds such a test, select it with data.from and data.to.");
  }

  static Refusal inverse(String input, String output) {
    return new Refusal(
        Reason.PURE_FEEDBACK,
        LoopCaveat.Kind.FEEDBACK_ALONE,
        input
            + " is a fixed law of the next row's "
            + output
            + ", so the fit is the controller's inverse and not the plant."
            + " Each row must hold the input that was applied after its measurement. Remove or lower data.inputShift, or move the input column down a row.");
  }

  /** Takes the dead time of the other plant, and the longest that is searched, as words. */
  static Refusal of(
      Choice.Doubt doubt, String input, String output, String deadTime, String limit) {
    return new Refusal(
        Reason.POOR_FIT,
        LoopCaveat.Kind.RIVAL_MODEL,
        switch (doubt.kind()) {
          case OTHER_SIGN ->
              "the log fits as well if "
                  + output
                  + " answers "
                  + input
                  + " with the opposite sign, after a dead time of "
                  + deadTime
                  + ", and no gains hold both plants. Set loop.gainSign or loop.deadTime if you know it, or log steps of unequal length that start from rest.";
          case NO_STEADY_GAIN ->
              "the log shows no steady gain: it fits as well if "
                  + output
                  + " returns to its old value after a step of "
                  + input
                  + ", as a pendulum's tilt does. Integral action cannot hold such an output, and would drive something else away."
                  + " Name the output that drifts, such as a position, first in data.outputs. If the plant does have a steady gain, log longer steps, or set loop.gainSign.";
          case LONG_DEAD_TIME ->
              "the dead time seems to be about "
                  + deadTime
                  + ", which is past the "
                  + limit
                  + " that are searched. Log at a slower rate, or keep only every few rows.";
          case AGAINST_GIVEN_SIGN ->
              output
                  + " clearly moves the other way from loop.gainSign after a move of "
                  + input
                  + ". Check that setting and the columns. If the input was moved against loads, log steps that are made while the plant is steady.";
        });
  }

  static Refusal misfit(String input, String output, String place) {
    return new Refusal(
        Reason.POOR_FIT,
        LoopCaveat.Kind.MISSED_RESPONSE,
        "the model does not fit: the prediction errors of "
            + output
            + " follow past values of "
            + input
            + ", and a refit with those lags moves the response out of the region "
            + place
            + ". More of the same data will not help. Omit loop.order and loop.deadTime if they are set, name any measured disturbance in data.loads,"
            + " or log smaller moves around one operating point, where the plant is nearer to linear.");
  }
}
