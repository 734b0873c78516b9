package io.github.dualgain.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A stable plant in continuous time, to log at one rate and to judge at any other. It uses nothing
 * of the product.
 *
 * @param numerator by rising power of s
 * @param factors of the denominator, each likewise
 * @param deadRows its dead time, in rows
 * @param hold rows for which each random level lasts
 */
record ContinuousRig(
    String name,
    List<Double> numerator,
    List<List<Double>> factors,
    int deadRows,
    double rowTime,
    double noise,
    int hold) {
  static final List<ContinuousRig> ALL =
      List.of(
          new ContinuousRig("motor", List.of(2.0), List.of(lag(0.1)), 0, 0.01, 0.1, 8),
          new ContinuousRig("heater", List.of(0.7), List.of(lag(140), lag(20)), 4, 5, 0.003, 12),
          new ContinuousRig("dead-time", List.of(1.0), List.of(lag(10)), 8, 1, 0.03, 6),
          new ContinuousRig(
              "inverse", List.of(1.0, -2.0), List.of(lag(1), lag(2), lag(4)), 0, 0.5, 0.02, 8),
          new ContinuousRig(
              "resonant",
              List.of(25.0),
              List.of(List.of(25.0, 0.5, 1.0), lag(0.3)),
              0,
              0.05,
              0.05,
              4));

  private static final int ALIASES = 150;

  private static List<Double> lag(double time) {
    return List.of(1.0, time);
  }

  /** A CSV of random levels within ±1, with a noisy sensor and a drifting load. */
  String log(int rows, long seed) {
    double[] a =
        factors.stream()
            .map(factor -> new PolynomialFunction(factor.stream().mapToDouble(x -> x).toArray()))
            .reduce(PolynomialFunction::multiply)
            .orElseThrow()
            .getCoefficients();
    int order = a.length - 1;
    double[] state = new double[order];
    double[] inputs = new double[rows];
    double load = 0;
    Random random = new Random(seed * 7919 + name.hashCode());
    StringBuilder text = new StringBuilder("time,u,y\n");
    for (int k = 0; k < rows; k++) {
      inputs[k] = k % hold == 0 ? 2 * random.nextDouble() - 1 : inputs[k - 1];
      double output =
          IntStream.range(0, numerator.size()).mapToDouble(i -> numerator.get(i) * state[i]).sum();
      text.append(
          String.format(
              Locale.ROOT,
              "%.3f,%.6f,%.6f%n",
              k * rowTime,
              inputs[k],
              output + noise * random.nextGaussian()));
      load = 0.98 * load + 0.02 * Math.sqrt(1 - 0.98 * 0.98) * random.nextGaussian();
      double drive = (k < deadRows ? 0 : inputs[k - deadRows]) + load;
      FirstOrderDifferentialEquations equation =
          new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
              return order;
            }

            @Override
            public void computeDerivatives(double time, double[] x, double[] rates) {
              System.arraycopy(x, 1, rates, 0, order - 1);
              rates[order - 1] =
                  (drive - IntStream.range(0, order).mapToDouble(i -> a[i] * x[i]).sum())
                      / a[order];
            }
          };
      new ClassicalRungeKuttaIntegrator(rowTime / 8).integrate(equation, 0, state, rowTime, state);
    }
    return text.toString();
  }

  /** Its response behind a hold, at an angle in radians per sample: the sum over the aliases. */
  Complex sampled(double angle, double time) {
    Complex sum = Complex.ZERO;
    for (int m = -ALIASES; m <= ALIASES; m++) {
      Complex s = new Complex(0, (angle + 2 * Math.PI * m) / time);
      Complex value =
          at(numerator, s).multiply(s.multiply(-deadRows * rowTime).exp()).divide(s.multiply(time));
      for (List<Double> factor : factors) {
        value = value.divide(at(factor, s));
      }
      sum = sum.add(value);
    }
    return sum.multiply(Complex.ONE.subtract(new Complex(0, -angle).exp()));
  }

  /** The larger peak of S and T under any of some laws of z⁻¹; infinite if a loop is unstable. */
  double peak(List<UnaryOperator<Complex>> laws, double time) {
    double peak = 0;
    Complex[] before = new Complex[laws.size()];
    double[] phases = new double[laws.size()];
    double step = 0.03 * time / (rowTime * (deadRows + 1));
    for (double angle = 1e-6; angle < Math.PI; angle += Math.min(step, 0.01 * angle)) {
      Complex plant = sampled(angle, time);
      for (int k = 0; k < laws.size(); k++) {
        Complex loop = plant.multiply(laws.get(k).apply(new Complex(0, -angle).exp()));
        Complex after = loop.add(1);
        phases[k] += (before[k] == null ? after : after.divide(before[k])).getArgument();
        // An integrator of the wrong sign starts at +90°.
        phases[k] += before[k] == null && phases[k] > 1 ? -2 * Math.PI : 0;
        before[k] = after;
        peak = Math.max(peak, Math.max(1, loop.abs()) / after.abs());
      }
      step *= angle > Math.PI * time / rowTime ? 1.02 : 1;
    }
    return Arrays.stream(phases).allMatch(phase -> Math.abs(phase) < 2)
        ? peak
        : Double.POSITIVE_INFINITY;
  }

  /** The overshoot under a law, whose set point goes through another. */
  double overshoot(UnaryOperator<Complex> feedback, UnaryOperator<Complex> forward, double time) {
    Complex[] closed = new Complex[4096];
    for (int k = 0; k <= closed.length / 2; k++) {
      double angle = Math.max(1e-8, 2 * Math.PI * k / closed.length);
      Complex back = new Complex(0, -angle).exp();
      Complex plant = sampled(angle, time);
      closed[k] =
          plant.multiply(forward.apply(back)).divide(plant.multiply(feedback.apply(back)).add(1));
      closed[(closed.length - k) % closed.length] = closed[k].conjugate();
    }
    double output = 0;
    double highest = 0;
    for (Complex pulse :
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(closed, TransformType.INVERSE)) {
      output += pulse.getReal();
      highest = Math.max(highest, output);
    }
    return highest / output - 1;
  }

  private static Complex at(List<Double> polynomial, Complex s) {
    Complex sum = Complex.ZERO;
    for (int k = polynomial.size() - 1; k >= 0; k--) {
      sum = sum.multiply(s).add(polynomial.get(k));
    }
    return sum;
  }
}
