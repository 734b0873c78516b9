package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  @Test
  void holdsARationalFunctionWithADelayAcrossTheInterval() {
    Random random = new Random(0);
    double closest = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int lag = random.nextInt(40);
      double from = 3 * random.nextDouble();
      Interval interval = new Interval(from, from + 0.1 * Math.pow(random.nextDouble(), 2));
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      Enclosure g = Enclosure.difference(interval);
      Enclosure top = Enclosure.ONE.plusProduct(g.times(a), Enclosure.delay(lag, interval));
      Enclosure ratio = top.times(Enclosure.ONE.plus(b, g.times(g)).reciprocal());
      for (double t = -1; t <= 1 && Double.isFinite(ratio.error()); t += 0.25) {
        double frequency = interval.centre() + t * interval.halfWidth();
        Complex difference = Complex.ONE.subtract(new Complex(0, -frequency).exp());
        Complex exact =
            new Complex(0, -lag * frequency)
                .exp()
                .multiply(difference)
                .multiply(a)
                .add(1)
                .divide(difference.multiply(difference).multiply(b).add(1));
        Complex model = new Complex(ratio.real(t, t * t), ratio.imaginary(t, t * t));
        closest = Math.max(closest, exact.subtract(model).abs() / ratio.error());
      }
    }
    assertThat(closest).isBetween(0.8, 1.0);
  }

  @Test
  void noIntervalIsProvedBelowWhatAFrequencyInItReaches() {
    Random random = new Random(0);
    LoopModel model = Plants.single(new double[] {1, -1.6, 0.8}, 7, new double[] {0.03, 0.02}, 0);
    Pid pid = Plants.pid(1, 0.5, 0.2, 1);
    LoopEquations equations = Plants.equations(model, pid);
    double[] multiplier = {1e12};
    int tight = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double from = random.nextDouble();
      Interval interval = new Interval(from, from + 0.15 * Math.pow(random.nextDouble(), 2));
      double peak = 0;
      for (int k = 0; k <= 20; k++) {
        peak =
            Math.max(peak, Plants.sensitivity(model, pid, from + k * (interval.to() - from) / 20));
      }
      Optional<Response> response = equations.response(interval);
      if (response.isPresent()) {
        assertThat(response.get().proves(Requirement.SENSITIVITY, peak, multiplier)).isFalse();
        tight += response.get().proves(Requirement.SENSITIVITY, 1.001 * peak, multiplier) ? 1 : 0;
      }
    }
    assertThat(tight).isBetween(200, 800);
  }

  @Test
  void keepsTheDigitsOfAPolynomialThatNearlyCancels() {
    double[] lag = {1, -0.999};
    double[] byLag = Plants.product(lag, lag, lag, lag, lag);
    BigDecimal sum = BigDecimal.ZERO;
    for (double coefficient : byLag) {
      sum = sum.add(new BigDecimal(coefficient));
    }
    Enclosure[] powers = new Enclosure[byLag.length];
    Arrays.fill(powers, Enclosure.ZERO);
    powers[0] = Enclosure.ONE;
    Enclosure atOne = new LagPolynomial(byLag).at(powers);
    assertThat(Math.abs(atOne.real(0, 0) - sum.doubleValue())).isLessThan(atOne.error());
    assertThat(atOne.error()).isLessThan(1e-9 * Math.abs(sum.doubleValue()));
  }
}
