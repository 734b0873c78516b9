package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.Polynomials;
import java.util.Arrays;

/** One output's equation as it was fitted to a scaled log. Its arrays are lent, never changed. */
public final class Fit {
  /** A log with no noise is given this much, as a share of its output's variance. */
  public static final double LEAST_VARIANCE = 1e-12;

  /** Errors below this share of the output's deviation are those of arithmetic, not of noise. */
  public static final double LEAST_SIGMA = 1e-5;

  private final Shape shape;
  private final NoiseFilter filter;
  private final int skipped;
  private final int rows;
  private final double loss;
  private final double[] weights;

  /**
   * @param skipped how many of each run's first rows were left out
   * @param rows how many rows were fitted
   * @param loss the sum of the squared prediction errors
   * @param weights those that turn the regression's columns into the prediction error: the
   *     constant's, each drive's and the output's
   */
  Fit(Shape shape, NoiseFilter filter, int skipped, int rows, double loss, double[] weights) {
    this.shape = shape;
    this.filter = filter;
    this.skipped = skipped;
    this.rows = rows;
    this.loss = Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss + LEAST_VARIANCE * rows;
    this.weights = weights;
  }

  public Shape shape() {
    return shape;
  }

  public NoiseFilter filter() {
    return filter;
  }

  public int skipped() {
    return skipped;
  }

  public int rows() {
    return rows;
  }

  public double loss() {
    return loss;
  }

  double[] weights() {
    return weights;
  }

  /** −2 log likelihood, up to a constant. */
  public double deviance() {
    return rows * Math.log(loss / rows);
  }

  /** F, by rising lag, from 1. */
  public double[] denominator() {
    return Polynomials.fromDifferences(
        weights, 1 + shape.tapsBefore(shape.drives()), shape.order() + 1);
  }

  /** A drive's taps, from its first lag on. */
  public double[] taps(int drive) {
    return Polynomials.times(
        Polynomials.fromDifferences(weights, 1 + shape.tapsBefore(drive), shape.taps(drive)), -1);
  }

  /**
   * Signals that the equation allows at a frequency, with only one input moving: that input is F,
   * and the output is its B.
   *
   * @return the real and imaginary part of the output, and then of each input
   */
  public double[] response(double frequency, int input, int loops) {
    double[] signals = new double[2 + 2 * loops];
    double[][] polynomials = {taps(input), denominator()};
    for (int part = 0; part < 2; part++) {
      int place = part == 0 ? 0 : 2 + 2 * input;
      for (int k = 0; k < polynomials[part].length; k++) {
        double angle = frequency * (part == 0 ? shape.lag(input) + k : k);
        signals[place] += polynomials[part][k] * Math.cos(angle);
        signals[place + 1] -= polynomials[part][k] * Math.sin(angle);
      }
    }
    return signals;
  }

  /** F y − Σ B u for each row of a log, into an array: the offset and the noise. */
  public void equationErrors(ScaledLog log, int output, double[] errors) {
    Arrays.fill(errors, 0);
    addFiltered(log, log.signal(output), denominator(), 0, errors);
    for (int j = 0; j < shape.drives(); j++) {
      addFiltered(log, log.drive(j), Polynomials.times(taps(j), -1), shape.lag(j), errors);
    }
  }

  /**
   * The mean of the equation errors, over the rows whose lags all lie in their run. Each run fades
   * in and out. Otherwise the sensor noise in its end rows would swamp a slow plant's offset.
   */
  public double offset(ScaledLog log, int output) {
    double[] errors = new double[log.rows()];
    equationErrors(log, output, errors);
    double sum = 0;
    double total = 0;
    for (int run = 0; run < log.runs(); run++) {
      int first = log.start(run) + shape.unknownRows() + shape.order();
      int end = log.end(run);
      for (int t = first; t < end; t++) {
        double inside = 4 * (Math.min(t - first, end - 1 - t) + 0.5) / (end - first);
        double weight = inside < 1 ? (1 - Math.cos(Math.PI * inside)) / 2 : 1;
        sum += weight * errors[t];
        total += weight;
      }
    }
    return total > 0 ? sum / total : 0;
  }

  /** Adds Σ taps[k] × the signal at lag firstLag + k to a sum. */
  public static void addFiltered(
      ScaledLog log, double[] signal, double[] taps, int firstLag, double[] sum) {
    for (int run = 0; run < log.runs(); run++) {
      int start = log.start(run);
      int end = log.end(run);
      for (int k = 0; k < taps.length; k++) {
        int lag = firstLag + k;
        double tap = taps[k];
        for (int t = start; t < Math.min(end, start + lag); t++) {
          sum[t] += tap * signal[start];
        }
        for (int t = start + lag; t < end; t++) {
          sum[t] += tap * signal[t - lag];
        }
      }
    }
  }

  /** The sign of B(1): the way in which a lasting move of an input drives the output. */
  public int sign(int input) {
    return (int) Math.signum(Polynomials.sum(taps(input)));
  }
}
