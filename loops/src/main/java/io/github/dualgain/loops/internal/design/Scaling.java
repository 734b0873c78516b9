package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Converts between the user's units and the design's. Each signal is divided by its scale, and all
 * outputs by one more factor that brings the taps to a size of 1. So the design sees the same
 * numbers whatever the units were.
 */
public final class Scaling {
  private final List<Double> inputs;
  private final List<Double> outputs;
  private final double factor;
  private final double sampleTime;

  /** The user's γ is this times the design's, to the power below. */
  private final double gammaUnit;

  private final double gammaPower;

  private Scaling(
      List<Double> inputs,
      List<Double> outputs,
      double factor,
      double sampleTime,
      double gammaUnit,
      double gammaPower) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.gammaUnit = gammaUnit;
    this.gammaPower = gammaPower;
    this.factor = factor;
    this.sampleTime = sampleTime;
  }

  /**
   * The scaling for a model in the log's units.
   *
   * @param bounds gives the scales
   * @param sampleTime T, in the log's unit
   */
  public static Scaling of(LoopModel model, LoopBounds bounds, double sampleTime) {
    double largest = 0;
    for (OutputModel output :
        new Scaling(bounds.inputScales(), bounds.outputScales(), 1, sampleTime, 1, 1)
            .scale(model)
            .outputs()) {
      int taps = output.parameters() - output.order();
      largest = Math.max(largest, output.theta().block(0, output.order(), 1, taps).maxAbs());
    }
    double factor = largest > 0 ? largest : 1;
    return new Scaling(
        bounds.inputScales(), bounds.outputScales(), factor, sampleTime, factor * sampleTime, 1);
  }

  /** The same for a γ that is the gain from the load itself, and holds no time. */
  Scaling withoutIntegral() {
    return new Scaling(inputs, outputs, factor, sampleTime, factor, 1);
  }

  /**
   * The same, where a design stands in for another law: it gives that law's γ at one point, and
   * grows with a power.
   */
  public Scaling standingIn(double scaled, double user, double power) {
    return new Scaling(inputs, outputs, factor, sampleTime, user / Math.pow(scaled, power), power);
  }

  /** What an input is divided by. */
  public double input(int index) {
    return inputs.get(index);
  }

  /** What an output is divided by. */
  public double output(int index) {
    return outputs.get(index) * factor;
  }

  /** T, in the log's unit. */
  public double sampleTime() {
    return sampleTime;
  }

  /** A model of the scaled signals, σ included. */
  public LoopModel scale(LoopModel model) {
    return new LoopModel(
        IntStream.range(0, model.loops()).mapToObj(i -> scale(model.outputs().get(i), i)).toList(),
        model.delta());
  }

  private OutputModel scale(OutputModel model, int row) {
    double[] factors = new double[model.parameters()];
    int index = 0;
    while (index < model.order()) {
      factors[index++] = 1;
    }
    for (int j = 0; j < inputs.size(); j++) {
      for (int tap = 0; tap < model.taps().get(j); tap++) {
        factors[index++] = input(j) / output(row);
      }
    }
    OutputModel.Noise noise = model.noise();
    return new OutputModel(
        model.order(),
        model.firstLags(),
        model.taps(),
        Matrix.build(1, index, (i, j) -> model.theta().get(0, j) * factors[j]),
        Matrix.build(index, index, (i, j) -> model.spread().get(i, j) * factors[i]),
        noise.with(noise.sigma() / output(row), noise.chow()));
  }

  /** The user's PID as the design sees it, run at this sample time. */
  public Gains gains(Pid pid) {
    return new Gains(
        List.of(
            inward(pid.kp()),
            inward(pid.ki()).times(sampleTime),
            inward(pid.kd()).times(1 / sampleTime)),
        pid.filterTime() / sampleTime);
  }

  /** The design's gains in the user's units, not rounded. */
  public Pid pid(Gains gains) {
    return new Pid(
        outward(gains.kp()),
        outward(gains.ki()).times(1 / sampleTime),
        outward(gains.kd()).times(sampleTime),
        gains.filter() * sampleTime,
        sampleTime);
  }

  /** The user's γ for a γ of the design. */
  public double userGamma(double scaled) {
    return Math.pow(scaled, gammaPower) * gammaUnit;
  }

  /** The design's γ for a γ of the user. */
  public double scaledGamma(double user) {
    return Math.pow(user / gammaUnit, 1 / gammaPower);
  }

  /** The design's noise gain for one of the user. */
  public double scaledNoiseGain(double user) {
    return user * factor;
  }

  /** The user's noise gain for one of the design. */
  public double userNoiseGain(double scaled) {
    return scaled / factor;
  }

  private Matrix inward(Matrix gain) {
    return Matrix.build(
        gain.rows(), gain.columns(), (i, j) -> gain.get(i, j) * output(j) / input(i));
  }

  private Matrix outward(Matrix gain) {
    return Matrix.build(
        gain.rows(), gain.columns(), (i, j) -> gain.get(i, j) * input(i) / output(j));
  }
}
