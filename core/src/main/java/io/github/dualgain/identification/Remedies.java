package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tries other lags and decimations on a log whose residuals are correlated. */
final class Remedies {
  /** Lags to add and a factor on the decimation, the least drastic first. */
  private static final int[][] CHANGES = {
    {0, 1}, {1, 1}, {0, 2}, {0, 3}, {2, 1}, {1, 2}, {1, 3}, {0, 5}, {3, 1}, {2, 2}, {2, 3}, {1, 5},
    {0, 10}, {2, 5}, {1, 10}, {5, 1}, {3, 3}, {2, 10}, {1, 20}
  };

  /** With fewer residual degrees of freedom, a pass would show only that the test is weak. */
  private static final int FEWEST_DEGREES = 30;

  private static final int MOST_REGRESSORS = 120;
  private static final int WANTED = 2;

  private final Estimate estimate;
  private final Excerpt rows;
  private final boolean offset;
  private final List<Diagnosis.Trial> trials = new ArrayList<>();

  Remedies(Estimate estimate, Excerpt rows) {
    this.estimate = estimate;
    this.rows = rows;
    offset = estimate.hasOffset() || ModelChecks.needsOffset(estimate.data());
    for (int[] change : CHANGES) {
      boolean same = change[0] == 0 && change[1] == 1;
      if (!same || offset != estimate.hasOffset()) {
        attempt(estimate.lags() + change[0], (long) estimate.decimation() * change[1])
            .ifPresent(trials::add);
      }
      if (passing().size() == (same ? 1 : WANTED)) {
        break;
      }
    }
  }

  List<Diagnosis.Trial> trials() {
    return trials;
  }

  String advice() {
    String scope = rows.isWhole() ? "" : " in the first " + count(rows.rows(), "row");
    List<Diagnosis.Trial> passing = passing();
    if (trials.isEmpty()) {
      return "The log is too short, or too little excited, to tell which data.lags or data.decimate would whiten the residuals. Record a longer one, with random inputs.";
    } else if (passing.isEmpty()) {
      return "None of the "
          + count(trials.size(), "setting")
          + " of data.lags and data.decimate that were tried whitens the residuals"
          + scope
          + ". Look for a state that is not logged, a slow disturbance, or a range in which the plant is not linear.";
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

  private List<Diagnosis.Trial> passing() {
    return trials.stream().filter(trial -> trial.whiteness().passed()).toList();
  }

  private String describe(Diagnosis.Trial trial) {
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

  private Optional<Diagnosis.Trial> attempt(int lags, long decimation) {
    int regressors = (lags + 1) * (estimate.outputs() + estimate.inputs());
    if (regressors > MOST_REGRESSORS || decimation > rows.rows()) {
      return Optional.empty();
    }
    Shape shape = new Shape(estimate.stateNames(), estimate.inputNames(), lags, (int) decimation);
    Accumulator gathered = new Accumulator(shape, offset);
    rows.replay(new Steps(shape, gathered));
    Regression data = gathered.regression();
    if (data.degrees() < Math.max(FEWEST_DEGREES, 2 * regressors)) {
      return Optional.empty();
    }
    try {
      new Excitation(data, "").requireInformative(true);
    } catch (BadInputException e) {
      return Optional.empty();
    }
    Residuals residuals = new Residuals(data.coefficients());
    rows.replay(new Steps(shape, residuals));
    Whiteness whiteness =
        Whiteness.of(
            residuals.addedTo(Residuals.none(shape.outputs())),
            data.residualSquares().times(1.0 / data.degrees()));
    return whiteness.tested()
        ? Optional.of(
            new Diagnosis.Trial(lags, (int) decimation, offset, data.samples(), whiteness))
        : Optional.empty();
  }
}
