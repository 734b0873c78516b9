package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.fit.Accumulator;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How to fit a log by least squares. Immutable: each setting gives a new value.
 *
 * <pre>{@code
 * Estimate estimate = Identification.withEstimatedNoise().offset(true).decimate(3).fit(log);
 * }</pre>
 */
public final class Identification {
  private final IntFunction<@Nullable Matrix> noise;
  private final double delta;
  private final Confidence confidence;
  private final boolean offset;
  private final @Nullable List<Double> setpoint;
  private final int lags;
  private final int decimation;

  private Identification(
      IntFunction<@Nullable Matrix> noise,
      double delta,
      Confidence confidence,
      boolean offset,
      @Nullable List<Double> setpoint,
      int lags,
      int decimation) {
    this.noise = noise;
    this.delta = delta;
    this.confidence = confidence;
    this.offset = offset;
    this.setpoint = setpoint;
    this.lags = lags;
    this.decimation = decimation;
  }

  /** For independent noise with this standard deviation on every state, in a step of the model. */
  public static Identification withNoise(double deviation) {
    double variance = variance(deviation);
    return withDefaults(states -> Matrix.identity(states).times(variance));
  }

  /**
   * For independent noise with a standard deviation for each logged state.
   *
   * @param deviations of the noise in one step, each in its state's unit
   * @throws BadInputException if one is not positive and finite
   */
  public static Identification withNoise(double[] deviations) {
    return withNoiseCovariance(
        Matrix.diagonal(Arrays.stream(deviations).map(Identification::variance).toArray()));
  }

  /**
   * For noise with a known covariance.
   *
   * @param covariance Σw of one step, r×r for r logged states
   * @throws BadInputException if it is not symmetric and positive definite
   */
  public static Identification withNoiseCovariance(Matrix covariance) {
    requireCovariance(covariance);
    Matrix symmetric = Linear.symmetrise(covariance);
    return withDefaults(states -> symmetric);
  }

  /** For noise whose covariance is estimated from the residuals. */
  public static Identification withEstimatedNoise() {
    return withDefaults(states -> null);
  }

  /** Sets δ, the probability that the region misses the true plant. The default is 0.05. */
  public Identification delta(double delta) {
    Confidence.requireDelta(delta);
    return new Identification(noise, delta, confidence, offset, setpoint, lags, decimation);
  }

  /** Chooses the constant c. The default is {@link Confidence#EXACT}. */
  public Identification confidence(Confidence confidence) {
    return new Identification(noise, delta, confidence, offset, setpoint, lags, decimation);
  }

  /** Whether to fit a constant term, for a plant that does not rest at zero. By default, not. */
  public Identification offset(boolean offset) {
    return new Identification(noise, delta, confidence, offset, setpoint, lags, decimation);
  }

  /**
   * Sets the logged states' set point. The default is their mean with an offset, or else zero.
   *
   * @param setpoint a value for each logged state, in its own unit
   * @throws BadInputException if a value is not finite
   */
  public Identification setpoint(double[] setpoint) {
    if (!(Matrix.column(setpoint).maxAbs() < 1e100)) {
      throw new BadInputException(
          "setpoint is " + Arrays.toString(setpoint) + ". Give finite numbers, below 1e100.");
    }
    List<Double> point = Arrays.stream(setpoint).boxed().toList();
    return new Identification(noise, delta, confidence, offset, point, lags, decimation);
  }

  /** Adds this many past states and inputs to the state. The default is 0. */
  public Identification lags(int lags) {
    StepLayout.requireLags(lags);
    return new Identification(noise, delta, confidence, offset, setpoint, lags, decimation);
  }

  /** Keeps every k-th state, and averages the k inputs that follow it. The default is 1. */
  public Identification decimate(int decimation) {
    StepLayout.requireDecimation(decimation);
    return new Identification(noise, delta, confidence, offset, setpoint, lags, decimation);
  }

  /**
   * Fits all steps of all runs. It reads the log twice, in memory that does not grow with it.
   *
   * @throws BadInputException if the log cannot determine a model; the message says why
   */
  public Estimate fit(Log log) {
    StepLayout layout = new StepLayout(log.stateNames(), log.inputNames(), lags, decimation);
    Matrix covariance = noise.apply(layout.outputs());
    if (covariance != null) {
      requireSize("noise", covariance.rows(), layout);
    }
    if (setpoint != null) {
      requireSize("setpoint", setpoint.size(), layout);
    }
    FitSettings settings = new FitSettings(layout, covariance, delta, confidence, offset, setpoint);
    return LogFit.fit(
        settings, new Accumulator(layout, offset).regression(), LogEvidence.none(layout), log);
  }

  static void requireCovariance(Matrix covariance) {
    if (covariance.rows() == 0 || !Linear.isSymmetric(covariance)) {
      throw new BadInputException(
          "noise is a "
              + covariance.shape()
              + " matrix that is not a covariance. Give a symmetric matrix of finite numbers, with a row for each state.");
    }
    if (Linear.cholesky(covariance).isEmpty()) {
      throw new BadInputException(
          "noise is not positive definite, so it is not a covariance with noise on every state. Raise its diagonal, or omit it to have it estimated.");
    }
    for (int i = 0; i < covariance.rows(); i++) {
      requireDeviation(Math.sqrt(covariance.get(i, i)));
    }
  }

  private static Identification withDefaults(IntFunction<@Nullable Matrix> noise) {
    return new Identification(noise, 0.05, Confidence.EXACT, false, null, 0, 1);
  }

  private static double variance(double deviation) {
    requireDeviation(deviation);
    return deviation * deviation;
  }

  private static void requireDeviation(double deviation) {
    if (!(deviation > 1e-100 && deviation < 1e100)) {
      throw new BadInputException(
          "noise has a standard deviation of "
              + deviation
              + ". Give a positive number (from 1e-100 to 1e100), or omit it to have it estimated.");
    }
  }

  private static void requireSize(String key, int size, StepLayout layout) {
    if (size != layout.outputs()) {
      throw new BadInputException(
          key
              + " is given for "
              + count(size, "state")
              + ", but the log has "
              + layout.outputs()
              + ". Give it for each column in data.states.");
    }
  }
}
