package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.identification.Log;
import java.util.Arrays;

/**
 * Turns rows into steps z = [1, φ, y⁺], by decimation and lags, with no allocation. What is not
 * known is NaN, so it spoils exactly the steps that need it, and those are left out.
 */
public final class Steps implements Log.Sink {
  /** Receives the complete steps. */
  @FunctionalInterface
  public interface Sink {
    /** Takes z, on loan, and whether the step just before it in time was also delivered. */
    void step(double[] step, boolean follows);
  }

  private final Sink sink;
  private final int outputs;
  private final int lags;
  private final int decimation;
  private final int laggedInputsAt;
  private final int inputAt;
  private final int nextAt;
  private final double[] step;
  private final double[] inputSum;
  private int phase;
  private boolean follows;
  private String source = "";
  private long line;
  private long previousLine;

  public Steps(StepLayout layout, Sink sink) {
    this.sink = sink;
    outputs = layout.outputs();
    lags = layout.lags();
    decimation = layout.decimation();
    laggedInputsAt = 1 + outputs * (lags + 1);
    inputAt = 1 + layout.states();
    nextAt = 1 + layout.regressors();
    step = new double[layout.width()];
    inputSum = new double[layout.inputs()];
    startRun("");
  }

  public static boolean isComplete(double[] values) {
    // Zero times a value is NaN unless the value is finite, and this loop has no branch.
    double zero = 0;
    for (double value : values) {
      zero += 0 * value;
    }
    return zero == 0;
  }

  /** The source of the current run. */
  public String source() {
    return source;
  }

  /** The line of the latest row: while a step is delivered, the one that holds its y⁺. */
  public long line() {
    return line;
  }

  /** The line of the row before that. */
  public long previousLine() {
    return previousLine;
  }

  @Override
  public void startRun(String source) {
    this.source = source;
    Arrays.fill(step, Double.NaN);
    Arrays.fill(inputSum, Double.NaN);
    step[0] = 1;
    phase = 0;
    follows = false;
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    previousLine = this.line;
    this.line = line;
    arrive(state);
    for (int i = 0; i < inputSum.length; i++) {
      inputSum[i] += input[i];
    }
    if (++phase == decimation) {
      phase = 0;
    }
  }

  /** Takes a run's last state, which has no input. */
  public void endRun(double[] state) {
    arrive(state);
    startRun(source);
  }

  /** Gives another sink the step, if any, that this state would complete. The run is unchanged. */
  public void preview(double[] state, Sink other) {
    if (phase == 0 && completeWith(state)) {
      other.step(step, follows);
    }
  }

  /** Fills in the step's input and y⁺, and tells whether all of it is known. */
  private boolean completeWith(double[] state) {
    for (int i = 0; i < inputSum.length; i++) {
      step[inputAt + i] = inputSum[i] / decimation;
    }
    for (int i = 0; i < outputs; i++) {
      step[nextAt + i] = state[i];
    }
    return isComplete(step);
  }

  private void arrive(double[] state) {
    if (phase != 0) {
      return;
    }
    int inputs = inputSum.length;
    boolean complete = completeWith(state);
    Arrays.fill(inputSum, 0);
    if (complete) {
      sink.step(step, follows);
    }
    follows = complete;
    if (lags > 0) {
      System.arraycopy(step, 1, step, 1 + outputs, outputs * lags);
      System.arraycopy(step, laggedInputsAt, step, laggedInputsAt + inputs, inputs * (lags - 1));
      System.arraycopy(step, inputAt, step, laggedInputsAt, inputs);
    }
    for (int i = 0; i < outputs; i++) {
      step[1 + i] = state[i];
    }
  }
}
