package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;

/** Gives states to plants that are described without them. */
final class Realisations {
  private static final int MOST_LAGS = 20;

  private Realisations() {}

  /** Each output has a block in observer form for its equation, and one for its noise. */
  static LoopPlant of(LoopModel model) {
    int loops = model.loops();
    int states =
        model.outputs().stream().mapToInt(output -> memory(output) + noiseMemory(output)).sum();
    if (states > LoopPlant.MOST_STATES) {
      throw new BadInputException(
          "The model needs "
              + states
              + " states, but at most "
              + LoopPlant.MOST_STATES
              + " can be simulated. Log at a slower rate.");
    }
    double[][] a = new double[states][states];
    double[][] b = new double[states][loops];
    double[][] c = new double[loops][states];
    double[][] g = new double[states][loops];
    double[] sigmas = new double[loops];
    int first = 0;
    for (int i = 0; i < loops; i++) {
      OutputModel output = model.outputs().get(i);
      OutputModel.Noise noise = output.noise();
      int noiseFirst = first + memory(output);
      int end = noiseFirst + noiseMemory(output);
      for (int k = first; k + 1 < end; k++) {
        a[k][k + 1] = k + 1 == noiseFirst ? 0 : 1;
      }
      // y is the sum of each block's first state and the new noise.
      sigmas[i] = noise.sigma();
      c[i][first] = 1;
      c[i][noiseFirst] = 1;
      for (int k = 0; k < output.order(); k++) {
        double weight = output.theta().get(0, k);
        a[first + k][first] += weight;
        a[first + k][noiseFirst] += weight;
        g[first + k][i] = weight * sigmas[i];
      }
      for (int j = 0; j < loops; j++) {
        for (int k = 0; k < output.taps().get(j); k++) {
          b[first + output.firstLags().get(j) - 1 + k][j] =
              output.theta().get(0, output.firstTapIndex(j) + k);
        }
      }
      for (int k = 0; k < end - noiseFirst; k++) {
        double pole = coefficient(noise.denominator(), k + 1);
        a[noiseFirst + k][noiseFirst] -= pole;
        g[noiseFirst + k][i] = (coefficient(noise.numerator(), k + 1) - pole) * sigmas[i];
      }
      first = end;
    }
    return new LoopPlant(
        Matrix.of(a), Matrix.of(b), Matrix.of(c), Matrix.of(g), Matrix.diagonal(sigmas));
  }

  /** The states are the lags' outputs, and then the past inputs from the latest on. */
  static LoopPlant ofLags(
      double gain, List<Double> lags, double deadTime, double sampleTime, double sensorNoise) {
    if (!(sampleTime > 0 && Double.isFinite(sampleTime))) {
      throw new BadInputException("The sample time must be positive, but is " + sampleTime + ".");
    }
    if (lags.isEmpty()
        || lags.size() > MOST_LAGS
        || lags.stream().anyMatch(lag -> !(lag > 1e-9 * sampleTime && Double.isFinite(lag)))) {
      throw new BadInputException(
          "plant.lags is " + lags + ". Give 1 to " + MOST_LAGS + " positive time constants.");
    }
    if (!Double.isFinite(gain)) {
      throw new BadInputException("plant.gain must be finite, but is " + gain + ".");
    }
    int order = lags.size();
    double delay = deadTime / sampleTime;
    if (!(delay >= 0 && delay < LoopPlant.MOST_STATES - MOST_LAGS)) {
      throw new BadInputException(
          "plant.deadTime is "
              + deadTime
              + ". Give a time from 0 to "
              + (LoopPlant.MOST_STATES - MOST_LAGS)
              + " samples.");
    }
    int whole = (int) Math.floor(delay + 1e-9);
    double part = delay - whole < 1e-9 ? 0 : delay - whole;
    // The last row and column stand for the held input.
    Matrix rates =
        Matrix.build(
            order + 1,
            order + 1,
            (i, j) ->
                i == order
                    ? 0
                    : ((j == i + 1 ? 1 : 0) - (j == i ? 1 : 0)) * sampleTime / lags.get(i));
    Matrix full = exponential(rates);
    Matrix late = exponential(rates.times(1 - part));
    int states = order + whole + (part > 0 ? 1 : 0);
    double[][] rows = new double[states][states + 1];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        rows[i][j] = full.get(i, j);
      }
      rows[i][whole == 0 ? states : order + whole - 1] = late.get(i, order);
      if (part > 0) {
        rows[i][order + whole] = full.get(i, order) - late.get(i, order);
      }
    }
    for (int i = order; i < states; i++) {
      rows[i][i == order ? states : i - 1] = 1;
    }
    Matrix both = Matrix.of(rows);
    return LoopPlant.of(
        both.block(0, 0, states, states),
        both.block(0, states, states, 1),
        Matrix.build(1, states, (i, j) -> j == 0 ? gain : 0),
        Matrix.zeros(states, 0),
        sensorNoise);
  }

  /** By Taylor's series on a small part, which is then squared. */
  private static Matrix exponential(Matrix rates) {
    int squarings = Math.max(0, Math.getExponent(rates.maxAbs()) + 4);
    Matrix small = rates.times(Math.scalb(1.0, -squarings));
    Matrix term = Matrix.identity(rates.rows());
    Matrix sum = term;
    for (int k = 1; k <= 12 + rates.rows(); k++) {
      term = term.times(small).times(1.0 / k);
      sum = sum.plus(term);
    }
    for (int k = 0; k < squarings; k++) {
      sum = sum.times(sum);
    }
    return sum;
  }

  private static int memory(OutputModel output) {
    int memory = Math.max(1, output.order());
    for (int j = 0; j < output.taps().size(); j++) {
      memory =
          Math.max(
              memory,
              Math.min(LoopPlant.MOST_STATES, output.firstLags().get(j))
                  + output.taps().get(j)
                  - 1);
    }
    return memory;
  }

  private static int noiseMemory(OutputModel output) {
    OutputModel.Noise noise = output.noise();
    return Math.max(2, Math.max(noise.numerator().size(), noise.denominator().size())) - 1;
  }

  private static double coefficient(List<Double> polynomial, int lag) {
    return lag < polynomial.size() ? polynomial.get(lag) : 0;
  }
}
