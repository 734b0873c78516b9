package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.diagnostics.LogChecks;
import io.github.dualgain.identification.internal.fit.Accumulator;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.ExcitationCheck;
import io.github.dualgain.identification.internal.fit.LogFactors;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.Arrays;
import java.util.List;

/**
 * Adds rows to an estimate's data as they are measured. Rows come at the log's own rate and in its
 * units; the recorder applies decimation and lags. NaN marks a missing value. The first row starts
 * a new run. Not safe to share between threads.
 */
public final class Recorder {
  /** Residuals need the final model, so this many of the latest steps are kept for their test. */
  static final int TESTED_STEPS = 10_000;

  private final FitSettings settings;
  private final LogEvidence findings;
  private final Regression earlier;
  private final Accumulator gathered;
  private final Excerpt excerpt;
  private final double[] noInput;
  private final Steps steps;
  private final int outputs;
  private final int inputs;
  private final double[] kept;
  private final boolean[] keptFollows;
  private long recorded;

  Recorder(FitSettings settings, Regression earlier, LogEvidence findings, int capacity) {
    this.settings = settings;
    this.findings = findings;
    outputs = settings.layout().outputs();
    inputs = settings.layout().inputs();
    this.earlier = earlier;
    gathered = new Accumulator(settings.layout(), settings.offset());
    excerpt =
        new Excerpt(
            settings.layout(), Math.min(capacity, LogChecks.MOST_ROWS), LogChecks.MOST_ROWS);
    noInput = new double[inputs];
    Arrays.fill(noInput, Double.NaN);
    kept = new double[capacity * settings.layout().width()];
    keptFollows = new boolean[capacity];
    steps = new Steps(settings.layout(), capacity == 0 ? gathered : this::keep);
  }

  /**
   * Takes a state and the input applied from it. Allocates nothing, and keeps neither array.
   *
   * @param state a value for each logged state
   * @param input a value for each input
   * @throws BadInputException if a length is wrong
   */
  public void add(double[] state, double[] input) {
    requireLength(state, outputs, "state");
    requireLength(input, inputs, "input");
    steps.row(state, input, 0);
    excerpt.row(state, input, 0);
  }

  /**
   * Takes a run's final state. The next row starts a new run.
   *
   * @param lastState a value for each logged state
   * @throws BadInputException if its length is wrong
   */
  public void endRun(double[] lastState) {
    requireLength(lastState, outputs, "state");
    steps.endRun(lastState);
    excerpt.row(lastState, noInput, 0);
    excerpt.startRun("");
  }

  /**
   * The fit to all steps so far; the latest row's step is not complete until the next state comes.
   * Recording may go on afterwards. The whiteness test sees the latest 10,000 recorded steps, and
   * the other checks see the first 10,000 rows.
   *
   * @throws BadInputException if the rows grew so large that they swamp the rest of the data, or if
   *     inputs answered to the state within a decimated step
   */
  public Estimate estimate() {
    return fit(gathered.part());
  }

  /**
   * The same with the step that this state completes. The state is not recorded, and the run goes
   * on: pass it to {@link #add} or {@link #endRun} next.
   *
   * @param state a value for each logged state
   * @throws BadInputException if its length is wrong
   */
  public Estimate estimateAt(double[] state) {
    requireLength(state, outputs, "state");
    Accumulator all = new Accumulator(settings.layout(), settings.offset(), gathered.part());
    steps.preview(state, all);
    return fit(all.part());
  }

  private Estimate fit(Snapshot.Part part) {
    Regression data = earlier.plus(List.of(part));
    List<Snapshot.Part> parts = LogFactors.joined(findings.parts(), List.of(part));
    new ExcitationCheck(data, "").requireSolvable(settings.estimatesNoise());
    if (recorded == 0) {
      return new Estimate(
          settings, data, findings.with(findings.residuals(), parts, findings.reviews()));
    }
    LogChecks checks =
        new LogChecks(excerpt, settings.layout(), settings.offset(), settings.noise());
    checks.decimation().requireNoFeedback("");
    Residuals residuals = new Residuals(data.coefficients());
    double[] step = new double[settings.layout().width()];
    long first = Math.max(0, recorded - keptFollows.length);
    for (long k = first; k < recorded; k++) {
      int slot = (int) (k % keptFollows.length);
      System.arraycopy(kept, slot * step.length, step, 0, step.length);
      residuals.step(step, k > first && keptFollows[slot]);
    }
    return new Estimate(
        settings,
        data,
        findings.with(
            residuals.addedTo(findings.residuals()),
            parts,
            findings.reviewsWith(part.samples(), checks.findings())));
  }

  private void keep(double[] step, boolean follows) {
    gathered.step(step, follows);
    int slot = (int) (recorded++ % keptFollows.length);
    System.arraycopy(step, 0, kept, slot * step.length, step.length);
    keptFollows[slot] = follows;
  }

  private static void requireLength(double[] values, int length, String kind) {
    if (values.length != length) {
      throw new BadInputException(
          "The "
              + kind
              + " has "
              + count(values.length, "value")
              + ", but the log has "
              + count(length, kind)
              + ".");
    }
  }
}
