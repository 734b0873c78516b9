package io.github.dualgain.loops.certificate;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;

/** Models made by hand, and responses worked out with none of the certificate's code. */
final class Plants {
  static final OutputModel.Noise WHITE = new OutputModel.Noise(List.of(1.0), List.of(1.0), 1, 9, 1);

  private Plants() {}

  /** F y = B u, where B's taps have a relative radius. */
  static LoopModel single(double[] f, int firstLag, double[] b, double radius) {
    int order = f.length - 1;
    int d = order + b.length;
    Matrix theta = Matrix.build(1, d, (i, j) -> j < order ? -f[j + 1] : b[j - order]);
    Matrix spread =
        Matrix.build(d, d, (i, j) -> i == j && i >= order ? radius * theta.get(0, i) : 0);
    return new LoopModel(
        List.of(new OutputModel(order, List.of(firstLag), List.of(b.length), theta, spread, WHITE)),
        0.05);
  }

  /** Lags of 0.9 with a unit gain on the diagonal, weaker paths across, and a full region. */
  static LoopModel coupled(int loops, int firstLag, double radius, Random random) {
    List<OutputModel> outputs = new ArrayList<>();
    int d = 1 + 2 * loops;
    for (int output = 0; output < loops; output++) {
      int own = output;
      Matrix theta =
          Matrix.build(
              1,
              d,
              (i, j) -> j == 0 ? 0.9 : (j - 1) / 2 == own ? 0.05 : 0.01 * random.nextGaussian());
      List<Integer> lags = new ArrayList<>();
      for (int j = 0; j < loops; j++) {
        lags.add(firstLag + random.nextInt(3));
      }
      Matrix spread = Matrix.build(d, d, (i, j) -> j >= i ? radius * random.nextGaussian() : 0);
      outputs.add(new OutputModel(1, lags, Collections.nCopies(loops, 2), theta, spread, WHITE));
    }
    return new LoopModel(outputs, 0.05);
  }

  static double[] product(double[]... factors) {
    double[] product = {1};
    for (double[] factor : factors) {
      double[] next = new double[product.length + factor.length - 1];
      for (int i = 0; i < product.length; i++) {
        for (int j = 0; j < factor.length; j++) {
          next[i + j] += product[i] * factor[j];
        }
      }
      product = next;
    }
    return product;
  }

  static Pid pid(int loops, double kp, double ki, double kd) {
    Matrix unit = Matrix.identity(loops);
    return new Pid(unit.times(kp), unit.times(ki), unit.times(kd), 1, 1);
  }

  static Certification leastPeak(LoopModel model, Pid pid) {
    List<Double> ones = Collections.nCopies(model.loops(), 1.0);
    return Certifier.leastPeak(model, pid, ones, ones);
  }

  static LoopBounds withPeak(LoopBounds bounds, double peak) {
    return new LoopBounds(peak, bounds.noiseGain(), bounds.inputScales(), bounds.outputScales());
  }

  /** The plant in which each output's θ lies on its region's edge, in a random direction. */
  static LoopModel onEdge(LoopModel model, Random random) {
    List<OutputModel> outputs = new ArrayList<>();
    for (OutputModel output : model.outputs()) {
      Matrix step = Matrix.build(1, output.parameters(), (i, j) -> random.nextGaussian());
      step = step.times(1 / Math.sqrt(step.times(step.transpose()).trace()));
      outputs.add(
          output.withRegion(
              output.theta().plus(step.times(output.spread().transpose())), output.spread()));
    }
    return new LoopModel(outputs, model.delta());
  }

  /** |S| of one loop's estimate. */
  static double sensitivity(LoopModel model, Pid pid, double frequency) {
    OutputModel output = model.outputs().get(0);
    Complex f = Complex.ONE;
    Complex b = Complex.ZERO;
    for (int j = 0; j < output.parameters(); j++) {
      boolean tap = j >= output.order();
      int lag = tap ? output.firstLags().get(0) + j - output.order() : j + 1;
      Complex term = new Complex(0, -lag * frequency).exp().multiply(output.theta().get(0, j));
      f = tap ? f : f.subtract(term);
      b = tap ? b.add(term) : b;
    }
    Complex g = Complex.ONE.subtract(new Complex(0, -frequency).exp());
    Complex k =
        g.reciprocal()
            .multiply(pid.ki().get(0, 0) * pid.sampleTime())
            .add(pid.kp().get(0, 0))
            .add(
                g.divide(g.multiply(pid.filterTime()).add(pid.sampleTime()))
                    .multiply(pid.kd().get(0, 0)));
    return 1 / k.multiply(b).divide(f).add(1).abs();
  }

  static LoopEquations equations(LoopModel model, Pid pid) {
    List<Double> ones = Collections.nCopies(model.loops(), 1.0);
    return new LoopEquations(
        new LoopCertificate(model, pid, new LoopBounds(2, 1, ones, ones), 1, List.of(), List.of())
            .claim(pid));
  }
}
