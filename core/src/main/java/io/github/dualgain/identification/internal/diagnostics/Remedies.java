package io.github.dualgain.identification.internal.diagnostics;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Whiteness;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.ExcitationCheck;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tries other lags and decimations on a log that its model does not describe. Lags that pass every
 * check come first. A decimation is tried only where averaging the inputs does no harm, and it
 * clears no caveat, since those are found row by row.
 */
public final class Remedies {
  /** Settings that were tried, with the outcome. */
  public record Trial(
      int lags, int decimation, boolean offset, long samples, Whiteness whiteness) {}

  public static final int MOST_ROWS = 50_000;

  /** Lags to add and a factor on the decimation, the least drastic first. */
  private static final int[][] CHANGES = {
    {0, 1}, {1, 1}, {0, 2}, {0, 3}, {2, 1}, {1, 2}, {1, 3}, {0, 5}, {3, 1}, {2, 2}, {2, 3}, {1, 5},
    {0, 10}, {2, 5}, {1, 10}, {5, 1}, {3, 3}, {2, 10}, {1, 20}
  };

  private static final int MOST_ADDED_LAGS = 6;

  /** With fewer residual degrees of freedom, a pass would show only that the test is weak. */
  private static final int FEWEST_DEGREES = 30;

  private static final int MOST_REGRESSORS = 120;
  private static final int WANTED = 2;

  private final Estimate estimate;
  private final StepLayout fitted;
  private final Excerpt rows;
  private final boolean offset;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Long, DecimationCheck> decimations = new HashMap<>();
  private boolean underFeedback;

  public Remedies(Estimate estimate, Regression data, Excerpt rows) {
    fitted = data.layout();
    this.estimate = estimate;
    this.rows = rows;
    offset = estimate.hasOffset() || ModelChecks.needsOffset(data);
    boolean correlated = !estimate.whiteness().passed();
    if (!correlated && !lacksLags(estimate.caveats().stream().map(Caveat::kind))) {
      return;
    }
    for (int added = offset == estimate.hasOffset() ? 1 : 0; added <= MOST_ADDED_LAGS; added++) {
      Optional<Trial> exact =
          attempt(estimate.lags() + added, estimate.decimation()).filter(this::describesTheLog);
      if (exact.isPresent()) {
        trials.add(exact.get());
        return;
      }
    }
    for (int i = 0; correlated && i < CHANGES.length && passing().size() < WANTED; i++) {
      if (i > 0 || offset != estimate.hasOffset()) {
        attempt(estimate.lags() + CHANGES[i][0], (long) estimate.decimation() * CHANGES[i][1])
            .ifPresent(trials::add);
      }
    }
  }

  /** About how many rows an estimate's logs have, with room for those that gave no step. */
  public static long rowsOf(Estimate estimate) {
    return Math.max(MOST_ROWS, estimate.samples() * estimate.decimation());
  }

  public List<Trial> trials() {
    return trials;
  }

  /** What the trials showed, if there was reason for any. */
  public Optional<String> advice() {
    if (!estimate.whiteness().passed()) {
      return Optional.of(whitening());
    }
    return passing().stream()
        .findFirst()
        .map(trial -> "The log shows no hidden state or dead time with " + describe(trial) + ".");
  }

  private String whitening() {
    String scope = rows.isWhole() ? "" : " in a sample of " + count(rows.rows(), "row");
    String feedback =
        underFeedback
            ? " Decimating is no remedy, as the inputs answer to the state within a step: add random probing, or hold each input for a whole step, and record again."
            : "";
    List<Trial> passing = passing();
    if (trials.isEmpty()) {
      return "The log is too short, or too little excited, to tell which data.lags would whiten the residuals. Record a longer one, with random inputs."
          + feedback;
    } else if (passing.isEmpty()) {
      return "None of the "
          + count(trials.size(), "setting")
          + " of data.lags and data.decimate that were tried whitens the residuals"
          + scope
          + ". Look for a state that is not logged, a slow disturbance, or a range in which the plant is not linear."
          + feedback;
    }
    boolean thins = passing.stream().anyMatch(trial -> trial.decimation() != estimate.decimation());
    return "The residuals are white"
        + scope
        + " with "
        + String.join(", or with ", passing.stream().map(this::describe).toList())
        + "."
        + (thins && !estimate.isNoiseEstimated()
            ? " A longer step has other noise: restate `noise`, or omit it."
            : "");
  }

  private List<Trial> passing() {
    return trials.stream().filter(trial -> trial.whiteness().passed()).toList();
  }

  private String describe(Trial trial) {
    List<String> settings = new ArrayList<>();
    if (trial.offset() != estimate.hasOffset()) {
      settings.add("data.offset: true");
    }
    if (trial.lags() != estimate.lags()) {
      settings.add("data.lags: " + trial.lags());
    }
    if (trial.decimation() != estimate.decimation()) {
      settings.add("data.decimate: " + trial.decimation());
    }
    return Words.list(settings);
  }

  private static boolean lacksLags(Stream<Caveat.Kind> kinds) {
    return kinds.anyMatch(
        kind -> kind == Caveat.Kind.HIDDEN_STATE || kind == Caveat.Kind.DEAD_TIME);
  }

  private boolean describesTheLog(Trial trial) {
    return trial.whiteness().passed()
        && checks(fitted.with(trial.lags(), trial.decimation())).findings().stream()
            .noneMatch(finding -> DynamicsCheck.KINDS.contains(finding.kind()));
  }

  private LogChecks checks(StepLayout layout) {
    Excerpt fewer = new Excerpt(layout, rows.rows(), LogChecks.MOST_ROWS);
    rows.replay(fewer);
    return new LogChecks(fewer, layout, offset, null);
  }

  private Optional<Trial> attempt(int lags, long decimation) {
    int regressors = (lags + 1) * (estimate.outputs() + estimate.inputs());
    if (regressors > MOST_REGRESSORS || decimation > rows.rows()) {
      return Optional.empty();
    }
    StepLayout layout = fitted.with(lags, (int) decimation);
    if (decimation != estimate.decimation()) {
      DecimationCheck check =
          decimations.computeIfAbsent(decimation, k -> checks(layout).decimation());
      underFeedback |= check.suspectsFeedback();
      if (!check.isAdvisable(lags, offset)) {
        return Optional.empty();
      }
    }
    Regression data = rows.fit(layout, offset);
    if (data.degrees() < Math.max(FEWEST_DEGREES, 2 * regressors)) {
      return Optional.empty();
    }
    try {
      new ExcitationCheck(data, "").requireInformative(true);
    } catch (BadInputException e) {
      return Optional.empty();
    }
    Residuals residuals = new Residuals(data.coefficients());
    rows.replay(new Steps(layout, residuals));
    Whiteness whiteness =
        ModelChecks.whiteness(
            residuals.addedTo(Residuals.none(layout.outputs())),
            data.residualSquares().times(1.0 / data.degrees()));
    return whiteness.tested()
        ? Optional.of(new Trial(lags, (int) decimation, offset, data.samples(), whiteness))
        : Optional.empty();
  }
}
