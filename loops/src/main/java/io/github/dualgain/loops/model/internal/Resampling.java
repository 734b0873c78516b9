package io.github.dualgain.loops.model.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A one-loop model at another sample time, with the input held for each new sample.
 *
 * <p>The poles are raised to the power of the ratio, and the taps follow from the step response.
 * Between rows that response is interpolated so that each mode is exact. The region is carried over
 * to first order.
 */
final class Resampling {
  /** The proof's polynomials stay accurate up to about this many taps. */
  private static final int MOST_TAPS = 24;

  /** A mode counts as over once it has fallen to this share. */
  private static final double FADED = 1e-3;

  /** The share of an axis over which a slope is taken. */
  private static final double NUDGE = 1e-4;

  /** A pole this near 0 or the negative axis has no sound fractional power. The taps take it up. */
  private static final double NEAR_AXIS = 0.05;

  /** Keeps two equal poles apart, which costs less than the fit can resolve. */
  private static final double APART = 1e-7;

  private final OutputModel model;
  private final double ratio;
  private final List<Complex> kept = new ArrayList<>();
  private final int firstLag;
  private final int taps;

  Resampling(OutputModel model, double ratio) {
    this.model = model;
    this.ratio = ratio;
    double tail = 0;
    for (Complex pole : poles(model.theta())) {
      if (ratio == Math.rint(ratio)
          || pole.getReal() > NEAR_AXIS
          || Math.abs(pole.getImaginary()) > NEAR_AXIS) {
        kept.add(pole);
      } else {
        tail += 1 + Math.log(FADED) / Math.log(Math.min(1 - FADED, pole.abs()));
      }
    }
    int first = model.firstLags().get(0);
    firstLag = 1 + (int) Math.floor((first - 1) / ratio);
    int last =
        (int) Math.ceil((first + model.taps().get(0) - 1 - model.order() + tail) / ratio)
            + kept.size();
    taps =
        Math.max(
            Math.min(last - firstLag + 1, (int) (MOST_TAPS / Math.min(1, ratio))),
            model.parameters() - kept.size());
  }

  /** The region. */
  OutputModel region() {
    double[] centre = theta(model.theta());
    double[][] axes = new double[centre.length][centre.length];
    for (int k = 0; k < model.parameters() && model.spread().maxAbs() > 0; k++) {
      Matrix step = model.spread().block(0, k, model.parameters(), 1).transpose().times(NUDGE);
      double[] up = theta(model.theta().plus(step));
      double[] down = theta(model.theta().minus(step));
      Arrays.setAll(axes[k], i -> (up[i] - down[i]) / (2 * NUDGE));
    }
    return new OutputModel(
        kept.size(),
        List.of(firstLag),
        List.of(taps),
        Matrix.of(centre),
        Matrix.of(axes).transpose(),
        model.noise());
  }

  private double[] theta(Matrix given) {
    List<Complex> all = new ArrayList<>(poles(given));
    List<Complex> nodes = new ArrayList<>(List.of(Complex.ONE));
    Complex[] denominator = new Complex[kept.size() + 1];
    Arrays.setAll(denominator, k -> k == 0 ? Complex.ONE : Complex.ZERO);
    for (Complex near : kept) {
      Complex pole =
          Collections.min(all, Comparator.comparingDouble(one -> one.subtract(near).abs()));
      all.remove(pole);
      nodes.add(
          pole.add(
              nodes.stream().anyMatch(one -> one.subtract(pole).abs() < APART / 2)
                  ? APART * nodes.size()
                  : 0));
      for (int k = kept.size(); k > 0 && pole.abs() > 0; k--) {
        denominator[k] = denominator[k].subtract(denominator[k - 1].multiply(pole.pow(ratio)));
      }
    }
    double[] step =
        stepResponse(given.flatten(), (int) ((firstLag + taps) * ratio) + nodes.size() + 1);
    double[] pulse = new double[taps];
    Arrays.setAll(
        pulse,
        k ->
            between(step, (firstLag + k) * ratio, nodes)
                - (k == 0 ? 0 : between(step, (firstLag + k - 1) * ratio, nodes)));
    double[] f = Arrays.stream(denominator).mapToDouble(Complex::getReal).toArray();
    return DoubleStream.concat(
            Arrays.stream(f).skip(1).map(value -> -value),
            Arrays.stream(Polynomials.times(f, pulse)).limit(taps))
        .toArray();
  }

  /**
   * Newton's form of the polynomial in the shift z that equals z to a fractional power at the
   * nodes.
   */
  private static double between(double[] samples, double time, List<Complex> nodes) {
    int row = (int) Math.floor(time + 1e-9);
    if (time - row < 1e-9) {
      return samples[row];
    }
    Complex[] divided = nodes.stream().map(node -> node.pow(time - row)).toArray(Complex[]::new);
    Complex[] window =
        Arrays.stream(samples, row, row + nodes.size())
            .mapToObj(Complex::new)
            .toArray(Complex[]::new);
    Complex sum = Complex.ZERO;
    for (int k = 0; k < nodes.size(); k++) {
      sum = sum.add(divided[0].multiply(window[0]));
      for (int j = 0; j + k + 1 < nodes.size(); j++) {
        divided[j] =
            divided[j + 1].subtract(divided[j]).divide(nodes.get(j + k + 1).subtract(nodes.get(j)));
        window[j] = window[j + 1].subtract(window[j].multiply(nodes.get(k)));
      }
    }
    return sum.getReal();
  }

  private double[] stepResponse(double[] theta, int rows) {
    double[] output = new double[rows];
    for (int t = 0; t < rows; t++) {
      for (int k = 0; k < theta.length; k++) {
        int lag = k < model.order() ? k + 1 : model.firstLags().get(0) + k - model.order();
        output[t] += lag > t ? 0 : theta[k] * (k < model.order() ? output[t - lag] : 1);
      }
    }
    return output;
  }

  private List<Complex> poles(Matrix theta) {
    return Arrays.stream(Polynomials.roots(Polynomials.denominator(theta.flatten(), model.order())))
        .map(root -> new Complex(root[0], root[1]))
        .toList();
  }
}
