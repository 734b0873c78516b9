package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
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

  private record Known(Enclosure enclosure, UnaryOperator<Complex> ofAngle) {}

  /** Wide intervals make large radii, so that no term of an operation's error is idle. */
  @Test
  void eachOperationHoldsItsValuesOnWideIntervals() {
    Random random = new Random(1);
    for (int trial = 0; trial < 4000; trial++) {
      double from = random.nextInt(4) == 0 ? 0 : 2 * random.nextDouble();
      Interval interval = new Interval(from, from + Math.pow(random.nextDouble(), 2) + 1e-9);
      int lag = random.nextInt(8);
      double factor = 3 * random.nextGaussian();
      Known a = new Known(Enclosure.delay(lag, interval), x -> x.multiply(-lag).exp());
      Known g =
          new Known(Enclosure.difference(interval), x -> Complex.ONE.subtract(x.negate().exp()));
      Known sum =
          new Known(
              g.enclosure.plus(factor, a.enclosure),
              x -> g.ofAngle.apply(x).add(a.ofAngle.apply(x).multiply(factor)));
      Known rest =
          new Known(
              a.enclosure.plus(-1, a.enclosure.times(a.enclosure)),
              x -> a.ofAngle.apply(x).subtract(a.ofAngle.apply(x).pow(2)));
      List<Known> all =
          List.of(
              a,
              g,
              sum,
              rest,
              new Known(
                  rest.enclosure.plusProduct(sum.enclosure, a.enclosure),
                  x ->
                      rest.ofAngle.apply(x).add(sum.ofAngle.apply(x).multiply(a.ofAngle.apply(x)))),
              new Known(g.enclosure.times(g.enclosure), x -> g.ofAngle.apply(x).pow(2)),
              new Known(sum.enclosure.reciprocal(), x -> sum.ofAngle.apply(x).reciprocal()),
              new Known(
                  Enclosure.combination(
                      new double[] {factor, 1},
                      new double[] {Math.abs(factor), 1},
                      new Enclosure[] {a.enclosure, g.enclosure}),
                  sum.ofAngle),
              new Known(
                  Enclosure.hold(0.3, interval),
                  x -> Complex.ONE.subtract(x.multiply(-0.3).exp()).divide(x.multiply(0.3))));
      all.forEach(known -> assertHolds(known, interval));
    }
  }

  private static void assertHolds(Known known, Interval interval) {
    Enclosure enclosure = known.enclosure;
    for (double t = -0.99; t < 1 && Double.isFinite(enclosure.error()); t += 0.33) {
      Complex exact =
          known.ofAngle.apply(
              new Complex(0, interval.centre() + t * (interval.to() - interval.from()) / 2));
      // The reference itself loses digits next to 0.
      double slack = 1e-14 / interval.centre() * (1 + 100 * exact.abs() * exact.abs());
      Complex centre = new Complex(enclosure.real(0, 0), enclosure.imaginary(0, 0));
      boolean held =
          exact.subtract(new Complex(enclosure.real(t, t * t), enclosure.imaginary(t, t * t))).abs()
                  <= enclosure.error() + slack
              && exact.abs() <= enclosure.largest() + slack
              && exact.abs() >= enclosure.smallest() - slack
              && !(exact.subtract(centre).abs() > enclosure.variation() * centre.abs() + slack);
      assertThat(held || exact.isNaN()).as(() -> exact + " on " + interval).isTrue();
    }
  }

  @Test
  void theRoundingOfASumAndOfAProductIsInItsError() {
    Enclosure third = Enclosure.ONE.times(1 / 3.0);
    Enclosure large = Enclosure.ONE.times(1e17);
    assertThat(large.plus(1, third).plus(-1, large).error()).isGreaterThan(1 / 3.0);
    assertThat(third.plusProduct(large, Enclosure.ONE).plus(-1e17, Enclosure.ONE).error())
        .isGreaterThan(1 / 3.0);
    assertThat(
            Enclosure.combination(
                    new double[] {1e17, 1, -1e17},
                    new double[] {1e17, 1, 1e17},
                    new Enclosure[] {Enclosure.ONE, Enclosure.ONE, Enclosure.ONE})
                .error())
        .isGreaterThan(1);
    assertThat(new Interval(1, Math.PI).halfWidth()).isGreaterThan((Math.PI - 1) / 2);
  }
}
