package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An equation's polynomials and their uncertainty on the unit circle. */
public final class RegionResponse {
  private final OutputModel model;
  private final int size;

  /** θ̂, and then each column of L. */
  private final double[][] rows;

  public RegionResponse(OutputModel model) {
    this.model = model;
    size = model.parameters();
    rows = model.theta().above(model.spread().transpose()).toArray();
  }

  /**
   * Frequencies from 0 to π, in radians per sample, with the angle of each of the estimate's poles.
   */
  public double[] grid() {
    double[] denominator = Polynomials.denominator(rows[0], model.order());
    DoubleStream poles =
        Arrays.stream(Polynomials.roots(denominator))
            .mapToDouble(root -> Math.abs(Math.atan2(root[1], root[0])));
    DoubleStream even = IntStream.rangeClosed(0, 24).mapToDouble(k -> Math.PI * k / 24);
    DoubleStream geometric =
        IntStream.rangeClosed(1, 48).mapToDouble(k -> Math.PI * Math.pow(0.8, k));
    return DoubleStream.concat(poles, DoubleStream.concat(even, geometric)).toArray();
  }

  /**
   * The factor by which the region's radius could grow, with δ complex, before it held a plant with
   * a mode on the unit circle that no input reaches. No controller can hold such a plant.
   */
  public double clearance() {
    return Arrays.stream(grid()).map(this::clearance).min().orElseThrow();
  }

  /** The same for a mode at one frequency, in radians per sample. */
  public double clearance(double frequency) {
    int parts = 2 * (1 + model.taps().size());
    // The shortest complex s that makes F and every B zero, as a real problem twice the size.
    double[][] values = at(frequency);
    double[][] products = new double[parts + 1][parts + 1];
    for (int i = 0; i < parts; i++) {
      for (int j = i; j < parts; j++) {
        products[i][j] =
            Products.dot(values[i], 1, values[j], 1, size)
                + (i % 2 == j % 2 ? 1 : -1)
                    * Products.dot(values[i ^ 1], 1, values[j ^ 1], 1, size);
      }
      products[i][parts] = values[i][0];
    }
    NormalEquations solved = NormalEquations.of(products);
    return Math.sqrt(solved.unexplained(0) - solved.unexplained(parts));
  }

  /**
   * How far the region's radius would have to grow to hold a response at one frequency, with δ
   * complex: below 1, it holds it.
   *
   * @param signals the real and imaginary part of the output, and then of each input
   */
  public double distance(double frequency, double[] signals) {
    double[] squares = squares(frequency, signals);
    return Math.sqrt(squares[0] / squares[1]);
  }

  /** |F y − Σ B u|² for the estimate, and the most that the region changes its root by, squared. */
  double[] squares(double frequency, double[] signals) {
    double[][] values = at(frequency);
    double[] squares = new double[2];
    for (int k = 0; k <= size; k++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < values.length; i += 2) {
        double sign = i == 0 ? 1 : -1;
        re += sign * (values[i][k] * signals[i] - values[i + 1][k] * signals[i + 1]);
        im += sign * (values[i][k] * signals[i + 1] + values[i + 1][k] * signals[i]);
      }
      squares[Math.min(k, 1)] += re * re + im * im;
    }
    return squares;
  }

  /**
   * Rows for the real and imaginary part of F, and then of each B. Column 0 is the estimate's
   * value, and the others are its change along each column of L.
   */
  double[][] at(double frequency) {
    double[][] values = new double[2 * (1 + model.taps().size())][size + 1];
    values[0][0] = 1;
    int index = 0;
    for (int part = 0; part < values.length / 2; part++) {
      int count = part == 0 ? model.order() : model.taps().get(part - 1);
      int firstLag = part == 0 ? 1 : model.firstLags().get(part - 1);
      for (int lag = firstLag; lag < firstLag + count; lag++, index++) {
        double cos = (part == 0 ? -1 : 1) * Math.cos(frequency * lag);
        double sin = (part == 0 ? 1 : -1) * Math.sin(frequency * lag);
        for (int k = 0; k <= size; k++) {
          values[2 * part][k] += cos * rows[k][index];
          values[2 * part + 1][k] += sin * rows[k][index];
        }
      }
    }
    return values;
  }

  /** Whether an input's B(1) has one sign for every plant of the region. */
  public boolean knowsSign(int input) {
    double[] sums = at(0)[2 + 2 * input];
    return sums[0] * sums[0] > Products.dot(sums, 1, sums, 1, size);
  }

  /** For one input: the most that the steady gain can be, over the highest gain that is sure. */
  public double steadyShare() {
    return gain(0, 1)
        / Arrays.stream(grid()).map(frequency -> gain(frequency, -1)).max().orElseThrow();
  }

  /** A bound on the size of B / F over the region: from above for the side 1, from below for −1. */
  public double gain(double frequency, int side) {
    double[][] values = at(frequency);
    double[] sizes = new double[2];
    for (int part = 0; part < 2; part++) {
      double[] re = values[2 * part];
      double[] im = values[2 * part + 1];
      double spread =
          Math.sqrt(Products.dot(re, 1, re, 1, size) + Products.dot(im, 1, im, 1, size));
      sizes[part] = Math.max(0, Math.hypot(re[0], im[0]) + (part == 0 ? -side : side) * spread);
    }
    return sizes[1] / sizes[0];
  }
}
