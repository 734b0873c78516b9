package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.identification.internal.diagnostics.FeedbackCheck.Answer;
import io.github.dualgain.identification.internal.fit.Accumulator;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whether a log may be decimated. Averaging the inputs of a step is exact only where they were
 * held. Where they answered to the state, the fit is biased while its residuals stay white.
 */
public final class DecimationCheck {
  /** How often inputs that owe nothing to feedback may be refused. */
  private static final double REFUSED = 1e-5;

  /** How often they may be suspected. */
  private static final double SUSPECTED = 0.01;

  private final Excerpt rows;
  private final StepLayout layout;
  private final FeedbackCheck feedback;
  private final int[] moving;
  private final boolean mostlyHeld;
  private final Optional<Answer> answer;

  DecimationCheck(Excerpt rows, StepLayout layout, FeedbackCheck feedback) {
    this.rows = rows;
    this.layout = layout;
    this.feedback = feedback;
    double[] moves = feedback.movesWithinSteps(layout.decimation());
    moving = IntStream.range(0, moves.length).filter(j -> moves[j] > 0).toArray();
    mostlyHeld = Arrays.stream(moves).allMatch(share -> share < 0.5);
    answer = moving.length > 0 ? feedback.answerWithinSteps(layout.decimation()) : Optional.empty();
  }

  /** Whether there is any sign of feedback within the steps. */
  boolean suspectsFeedback() {
    return answer.filter(found -> found.pValue() < SUSPECTED).isPresent();
  }

  /**
   * Whether to recommend this decimation. An input that moves in most rows may hold feedback that
   * strong probing hides, so it must also be plainly independent of the states.
   */
  boolean isAdvisable(int lags, boolean offset) {
    return isHarmless(lags, offset, false)
        && (mostlyHeld || !feedback.statesForetellInputs(SUSPECTED));
  }

  /** Refuses a log whose inputs clearly answer to the state within a step. */
  public void requireNoFeedback(String source) {
    if (answer.isPresent() && answer.get().pValue() < REFUSED) {
      throw new BadInputException(
          Words.about(
              source,
              answer.get().input()
                  + " answers to the state within a step of "
                  + layout.decimation()
                  + " rows. Inputs under feedback cannot be averaged: the fit would be biased, and its certificate false."
                  + " Set data.decimate to 1, or record a log in which each input is held for a whole step."));
    }
  }

  /**
   * Whether the averaging is shown to do no harm: the inputs were held, or a fit that knows how
   * they moved lies in the averaged fit's 95% region.
   *
   * @param rowsAreSound whether the model of single rows passed its checks. Run for a step under a
   *     held input, it is then the better judge, as feedback does not bias it.
   */
  boolean isHarmless(int lags, boolean offset, boolean rowsAreSound) {
    if (moving.length == 0) {
      return true;
    }
    Regression steps = rows.fit(layout.with(lags, layout.decimation()), offset);
    int r = layout.outputs();
    int p = steps.layout().regressors();
    if (suspectsFeedback() || !rows.isWhole() || steps.degrees() < r || 2 * p > Log.MOST_COLUMNS) {
      return false;
    }
    Matrix other = rowsAreSound && lags == 0 ? fromSingleRows(offset) : withSlopes(lags, offset);
    Matrix gap = other.minus(steps.coefficients().block(0, 1, r, p));
    double constant = Confidence.EXACT.constant(r, p, steps.degrees(), 0.05);
    Matrix room = steps.residualSquares().times(constant / steps.degrees());
    return Double.isFinite(gap.maxAbs())
        && Linear.cholesky(room.minus(Linear.sandwich(gap, steps.gram()))).isPresent();
  }

  /** [Aᵏ, (I + A + … + Aᵏ⁻¹) B] from the fit of single rows. */
  private Matrix fromSingleRows(boolean offset) {
    int r = layout.outputs();
    int p = r + layout.inputs();
    Matrix oneRow = rows.fit(layout.with(0, 1), offset).coefficients().block(0, 1, r, p);
    Matrix held = oneRow.above(Matrix.identity(p).block(r, 0, p - r, p));
    Matrix oneStep = oneRow;
    for (int k = 1; k < layout.decimation(); k++) {
      oneStep = oneStep.times(held);
    }
    return oneStep;
  }

  /**
   * The weights of φ in a fit that takes each moving input's slope in a step as a further input.
   */
  private Matrix withSlopes(int lags, boolean offset) {
    int m = layout.inputs();
    int k = layout.decimation();
    List<String> inputs = Collections.nCopies(m + moving.length, "");
    StepLayout wider = new StepLayout(layout.stateNames(), inputs, lags, k);
    Accumulator gathered = new Accumulator(wider, offset);
    Steps steps = new Steps(wider, gathered);
    rows.replay(
        (state, input, line) -> {
          if (line == 1) {
            steps.startRun("");
          }
          double[] both = Arrays.copyOf(input, inputs.size());
          for (int j = 0; j < moving.length; j++) {
            both[m + j] = input[moving[j]] * ((line - 1) % k - (k - 1) / 2.0);
          }
          steps.row(state, both, line);
        });
    Matrix all = gathered.regression().coefficients();
    int[] kept =
        IntStream.range(0, wider.regressors())
            .filter(j -> !wider.isInput(j) || wider.column(j) < m)
            .toArray();
    return Matrix.build(all.rows(), kept.length, (i, j) -> all.get(i, 1 + kept[j]));
  }
}
