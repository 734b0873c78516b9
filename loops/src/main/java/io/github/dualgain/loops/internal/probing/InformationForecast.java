package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;

/**
 * What a unit of power in each slot teaches, and how it moves the signals v = [y; u], if the
 * estimate is true. Both are linear in the spectrum.
 *
 * <p>The information is D̄ = D₀ + N / (σ² c κ) Σ pₖ · mean over the band of Re(ψ ψ*), where ψ is
 * the regressor's response to the probing, filtered by H / C. It is kept as Lᵀ D̄ L, in which D₀ is
 * I.
 */
public final class InformationForecast {
  private static final int LINES_PER_SLOT = 12;

  private final ProbedLoop plant;
  private final Octaves octaves;
  private final int steps;

  /** By output, then by slot. */
  private final Matrix[][] information;

  private final Matrix[] covariances;
  private final Matrix noiseCovariance;

  /** The forecast for an experiment of this many steps, less what its fading costs. */
  public InformationForecast(ProbedLoop plant, int steps) {
    LoopModel model = plant.model();
    int loops = model.loops();
    this.plant = plant;
    this.steps = steps;
    octaves = Octaves.of(steps, loops);
    information = new Matrix[loops][octaves.slots()];
    covariances = new Matrix[octaves.slots()];
    Matrix noise = Matrix.zeros(2 * loops, 2 * loops);
    for (int slot = 0; slot < octaves.slots(); slot++) {
      int[] lines = octaves.someLines(slot, LINES_PER_SLOT);
      covariances[slot] = Matrix.zeros(2 * loops, 2 * loops);
      for (int i = 0; i < loops; i++) {
        int size = model.outputs().get(i).parameters();
        information[i][slot] = Matrix.zeros(size, size);
      }
      for (int line : lines) {
        Frequency at = new Frequency(model, octaves.frequency(line));
        ComplexMatrix signals = plant.signals(at);
        addLine(slot, at, signals.block(0, octaves.input(slot), 2 * loops, 1), 1.0 / lines.length);
        for (int i = 0; i < loops; i++) {
          double width = octaves.whiteShare(slot) / (loops * lines.length);
          noise =
              noise.plus(
                  outer(signals.block(0, loops + i, 2 * loops, 1))
                      .times(width * plant.noiseDensity(i, at.omega())));
        }
      }
    }
    noiseCovariance = noise;
  }

  private void addLine(int slot, Frequency at, ComplexMatrix response, double weight) {
    covariances[slot] = covariances[slot].plus(outer(response).times(weight));
    for (int i = 0; i < information.length; i++) {
      OutputModel output = plant.model().outputs().get(i);
      ComplexMatrix regressor =
          ComplexMatrix.of(output.spread()).adjointTimes(at.regressor(i).times(response));
      double widening = output.noise().confidenceConstant() * Math.max(1, output.noise().chow());
      double factor =
          weight * Fade.fullSteps(steps) / (widening * plant.noiseDensity(i, at.omega()));
      information[i][slot] = information[i][slot].plus(outer(regressor).times(factor));
    }
  }

  /** Re(x x*). */
  private static Matrix outer(ComplexMatrix column) {
    return column.times(column.adjoint()).real();
  }

  /** The plant that it is for. */
  public ProbedLoop plant() {
    return plant;
  }

  /** The bands. */
  public Octaves octaves() {
    return octaves;
  }

  /** N, the length of the experiment. */
  public int steps() {
    return steps;
  }

  /** What a unit of power in a slot adds to an output's Lᵀ D̄ L. */
  Matrix information(int output, int slot) {
    return information[output][slot];
  }

  /** What a spectrum adds to an output's Lᵀ D̄ L. */
  Matrix information(int output, double[] spectrum) {
    return weighted(information[output], spectrum);
  }

  /** The covariance of v, 2p×2p, that a spectrum causes. */
  public Matrix covariance(double[] spectrum) {
    return weighted(covariances, spectrum);
  }

  /** The covariance of v that noise and drifting loads cause within the experiment's time. */
  public Matrix noiseCovariance() {
    return noiseCovariance;
  }

  /** For each slot, the mean of vᵀ W v that a unit of power causes. */
  public double[] prices(Matrix weight) {
    return Arrays.stream(covariances).mapToDouble(one -> weight.times(one).trace()).toArray();
  }

  private static Matrix weighted(Matrix[] parts, double[] weights) {
    Matrix sum = parts[0].times(weights[0]);
    for (int k = 1; k < parts.length; k++) {
      sum = sum.plus(parts[k].times(weights[k]));
    }
    return sum;
  }
}
