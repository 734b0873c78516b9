package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the proof accepts over a wide interval, against a worst case that is found by sweeping. */
class WideIntervalTest {
  private static final List<Requirement> ALL = Requirement.inBands(true);

  /**
   * The region's one direction has a zero at the interval's centre. From the third power on, no
   * parabola shows it either, and only the enclosure's error does.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 0.08", "2, 4, 0.08", "3, 4, 0.05", "3, 60, 0.02"})
  void aRegionThatVanishesAtTheCentreStillCounts(int power, double size, double half) {
    double[] direction =
        Plants.product(Collections.nCopies(power, new double[] {1, 0, 1}).toArray(double[][]::new));
    int d = 1 + direction.length;
    Matrix theta = Matrix.build(1, d, (i, j) -> j == 0 ? 0.5 : j == 1 ? 0.5 : 0);
    Matrix spread = Matrix.build(d, d, (i, j) -> j == 0 && i > 0 ? size * direction[i - 1] : 0);
    LoopModel model =
        new LoopModel(
            List.of(new OutputModel(1, List.of(1), List.of(d - 1), theta, spread, Plants.WHITE)),
            0.05);
    assertThat(
            check(
                model,
                Plants.pid(1, 0.5, 0.1, 0),
                new Interval(Math.PI / 2 - half, Math.PI / 2 + half)))
        .isNotEmpty();
  }

  @Test
  void noBoundBelowTheWorstCaseIsProved() {
    Random random = new Random(3);
    List<Double> slack = new ArrayList<>();
    for (int trial = 0; trial < 60; trial++) {
      LoopModel model =
          Plants.coupled(1, 1 + random.nextInt(5), 0.03 * random.nextDouble(), random);
      Pid pid =
          Plants.pid(1, 2 * random.nextDouble(), 0.2 * random.nextDouble(), random.nextDouble());
      double from = 0.05 + 2.4 * random.nextDouble();
      slack.addAll(check(model, pid, new Interval(from, from * (1 + 0.25 * random.nextDouble()))));
    }
    Collections.sort(slack);
    assertThat(slack).hasSizeGreaterThan(120);
    assertThat(slack.get(slack.size() / 2)).isLessThan(1.03);
  }

  /** The least proved bound over the worst case, for each requirement that has one. */
  private static List<Double> check(LoopModel model, Pid pid, Interval interval) {
    List<Double> ratios = new ArrayList<>();
    Optional<Response> response = Plants.equations(model, pid).response(interval);
    double[] worst = worst(model.outputs().get(0), pid, interval);
    for (int k = 0; k < ALL.size() && response.isPresent(); k++) {
      double least = 1e4;
      for (double multiplier = 1e-4; multiplier < 1e4; multiplier *= 1.2) {
        for (double share = 0.5; share < 0.9999; share = Math.sqrt(share)) {
          while (least > 1e-4
              && response.get().proves(ALL.get(k), share * least, new double[] {multiplier})) {
            least *= share;
          }
        }
      }
      if (least < 1e4) {
        assertThat(least).as("%s on %s", ALL.get(k), interval).isGreaterThanOrEqualTo(worst[k]);
        ratios.add(least / worst[k]);
      }
    }
    return ratios;
  }

  /** The plants with |F y − B u| ≤ ‖a y + b u‖ put the sensitivity in a disk. */
  private static double[] worst(OutputModel model, Pid pid, Interval interval) {
    double[] worst = new double[3];
    for (int k = 0; k <= 200; k++) {
      Complex back =
          new Complex(0, -(interval.from() + k * (interval.to() - interval.from()) / 200)).exp();
      Complex g = Complex.ONE.subtract(back);
      Complex law =
          g.reciprocal()
              .multiply(pid.ki().get(0, 0))
              .add(pid.kp().get(0, 0))
              .add(g.divide(g.add(1)).multiply(pid.kd().get(0, 0)));
      // With u = s and y = (1 − s) / K, each form is p + q s.
      double square = 0;
      double constant = 0;
      Complex cross = Complex.ZERO;
      for (int r = -1; r < model.parameters(); r++) {
        Complex onY = r < 0 ? Complex.ONE : Complex.ZERO;
        Complex onU = Complex.ZERO;
        for (int j = 0; j < model.parameters(); j++) {
          double weight = r < 0 ? -model.theta().get(0, j) : model.spread().get(j, r);
          onY = j > 0 ? onY : onY.add(back.multiply(weight));
          onU = j == 0 ? onU : onU.add(back.pow(model.firstLags().get(0) + j - 1).multiply(weight));
        }
        Complex p = onY.divide(law);
        Complex q = onU.subtract(p);
        double sign = r < 0 ? 1 : -1;
        square += sign * q.abs() * q.abs();
        constant += sign * p.abs() * p.abs();
        cross = cross.add(q.conjugate().multiply(p).multiply(sign));
      }
      Complex centre = cross.divide(-square);
      double radius =
          square > 0
              ? Math.sqrt(Math.max(0, centre.abs() * centre.abs() - constant / square))
              : Double.POSITIVE_INFINITY;
      double complementary = Complex.ONE.subtract(centre).abs() + radius;
      worst[0] = Math.max(worst[0], centre.abs() + radius);
      worst[1] = Math.max(worst[1], complementary);
      worst[2] = Math.max(worst[2], complementary / law.multiply(g).abs());
    }
    return worst;
  }

  @Test
  void noMultiplierOutOfRangeProvesAnything() {
    Response response =
        Plants.equations(Plants.coupled(1, 1, 0, new Random(0)), Plants.pid(1, 1, 0.1, 0))
            .response(new Interval(1, 1.01))
            .orElseThrow();
    assertThat(response.proves(Requirement.SENSITIVITY, 100, new double[] {1e6})).isTrue();
    assertThat(response.proves(Requirement.SENSITIVITY, 100, new double[] {1e101})).isFalse();
    assertThat(response.proves(Requirement.SENSITIVITY, -100, new double[] {1e6})).isFalse();
  }

  @Test
  void aLoopOnTheEdgeOrBeyondIsNotProvedStable() {
    // y⁺ = u under an integrator has its pole at 1 − Ki.
    LoopModel delay = Plants.single(new double[] {1, 0}, 1, new double[] {1}, 0);
    for (double ki : new double[] {1.99, 2, 2.01, -0.01}) {
      assertThat(StabilityProof.prove(Plants.equations(delay, Plants.pid(1, 0, ki, 0))).isPresent())
          .isEqualTo(ki == 1.99);
    }
  }

  @Test
  void aNoiseGainThatOneRowUsesUpLeavesNoneForTheOther() {
    Matrix zero = Matrix.zeros(2, 2);
    List<Double> ones = List.of(1.0, 1.0);
    for (double across : new double[] {0, 0.1}) {
      Pid pid = new Pid(Matrix.of(new double[][] {{2, 0}, {across, 1}}), zero, zero, 0, 1);
      Claim claim =
          new Claim(
              Plants.coupled(2, 1, 0, new Random(0)),
              LinearLaw.of(pid),
              1,
              new LoopBounds(2, 2, ones, ones),
              1,
              1);
      assertThat(new NoiseGain(claim).isAtMost(2)).isEqualTo(across == 0);
    }
  }
}
