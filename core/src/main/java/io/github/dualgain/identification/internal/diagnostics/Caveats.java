package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Caveat.Kind;
import io.github.dualgain.identification.Snapshot.Finding;
import io.github.dualgain.identification.Snapshot.Review;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns what the checks found in each log into the caveats of an estimate on all of them. */
public final class Caveats {
  public static final Caveat CHANGED_PLANT =
      new Caveat(
          Caveat.Kind.CHANGED_PLANT,
          "The new estimate lies further from the first than their error bounds allow. The plant may have changed, may not be linear,"
              + " or may be noisier than stated, and then the certificate does not apply. Run identify on the new log alone.");

  /** These say that a log cannot show a fault. A longer log of the same plant shows it instead. */
  private static final Set<Kind> OUTWEIGHED =
      EnumSet.of(Kind.TOO_SHORT, Kind.NO_PROBING, Kind.POOR_PREDICTION);

  /** The first two found no fault, and the notes tell of the others, with their lines. */
  public static final Set<Kind> NO_WARNING =
      Set.of(Kind.TOO_SHORT, Kind.UNCHECKED, Kind.OUTLIERS, Kind.REPEATED_ROWS);

  private static final String LOOP =
      " A loop problem allows for it: list the measurements as data.outputs, and run `dualgain tune`.";

  private Caveats() {}

  /** The caveats from the reviews of logs that should hold this many steps together. */
  public static List<Caveat> of(List<Review> reviews, long samples) {
    Map<Kind, Finding> found = new EnumMap<>(Kind.class);
    Map<Kind, Long> steps = new EnumMap<>(Kind.class);
    for (Review review : reviews) {
      for (Finding finding : review.findings()) {
        // The logs share the false alarms, so that a second experiment does not double them.
        if (finding.pValue() < LogChecks.LEVEL / reviews.size()) {
          found.putIfAbsent(finding.kind(), finding);
          steps.merge(finding.kind(), review.samples(), Long::sum);
        }
      }
    }
    List<Caveat> caveats = new ArrayList<>();
    found.forEach(
        (kind, finding) -> {
          if (!OUTWEIGHED.contains(kind) || 2 * steps.getOrDefault(kind, 0L) > samples) {
            caveats.add(of(kind, finding.subject()));
          }
        });
    if (reviews.stream().mapToLong(Review::samples).sum() < samples) {
      caveats.add(of(Kind.UNCHECKED, ""));
    }
    return caveats;
  }

  /** The caveat of a kind that needs no figures, about a column or about none. */
  public static Caveat of(Kind kind, String subject) {
    return new Caveat(kind, Words.about("", message(kind, subject)));
  }

  private static String message(Kind kind, String subject) {
    return switch (kind) {
      case SENSOR_NOISE ->
          subject
              + " shows sensor noise, which biases the fit: the guarantee assumes exactly measured states."
              + LOOP;
      case DRIFT ->
          "The residuals of "
              + subject
              + " are correlated over many steps, as under a drifting load or a slow hidden state. That biases the fit, most of all under feedback."
              + LOOP;
      case HIDDEN_STATE ->
          "Earlier rows help to predict "
              + subject
              + ", so the plant has a hidden state or dead time that the model lacks. Log that state too, or raise data.lags."
              + LOOP;
      case DEAD_TIME ->
          subject
              + " acts later than the model allows, so the plant has dead time or a hidden state. Raise data.lags to cover it."
              + LOOP;
      case NO_PROBING ->
          subject
              + " is nearly all feedback, with little or no probing. A drifting load or sensor noise then biases the fit, and no test of this log can rule them out."
              + " Add a random probing signal to the controller's output or its set point, and record again.";
      case AVERAGED_INPUTS ->
          "Inputs move within the decimated steps, and averaging them may have biased the fit."
              + " Set data.decimate to 1, or record a log in which each input is held for a whole step.";
      case UNEVEN_NOISE ->
          subject
              + " is noisiest in the steps that teach the most, so the error bound is too small."
              + " Look for a range in which the plant is not linear, or put runs with unlike noise in files of their own.";
      case POOR_PREDICTION ->
          "The model predicts the last quarter of the log no better than its mean does."
              + " Check the columns and the sample time, or record a log with stronger probing.";
      case OUTLIERS ->
          "The log has outliers, but the guarantee assumes Gaussian noise. If they are faults, empty those cells.";
      case MISSING_OFFSET ->
          "The log fits much better with a constant term, so the plant does not seem to rest at zero. Set data.offset to true.";
      case REPEATED_ROWS -> "A log seems to hold the same rows twice. Remove the copy.";
      case TOO_SHORT ->
          "The log has too few consecutive steps to check it for sensor noise, drift and hidden states. Record a longer one.";
      default ->
          "Some of the data were never checked for feedback within a step, sensor noise, drift or hidden states, as in a file from DualGain 0.1.0."
              + " Verify the controller with all its logs, or plan again from them.";
    };
  }
}
