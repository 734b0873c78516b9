package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertifierTest {
  @ParameterizedTest
  @ValueSource(strings = {"heater", "dead-time", "servo", "tanks"})
  void findsTheReferenceValuesAndCoversThePlantsOnTheEdge(String name) {
    ReferenceDesign design = ReferenceDesign.named(name);
    LoopCertificate found = certificate(design.model(), design.pid());
    // The references are values on a grid, so they may only be too low.
    assertThat(found.gamma() / design.gamma()).isBetween(1 - 1e-6, 1.002);
    // They aim at 1.5992. On tanks that grid missed a peak of T, which SciPy puts at 1.6074 or
    // more.
    assertThat(found.bounds().peak()).isBetween(1.6, name.equals("tanks") ? 1.608 : 1.602);
    assertThat(found.bounds().peak() > 1.6074).isEqualTo(name.equals("tanks"));
    coversTheEdge(found, 12);
  }

  @ParameterizedTest
  @CsvSource({"1, 100, 0.002", "2, 1, 0.002", "3, 8, 0.001", "4, 1, 0.001", "4, 25, 0.0005"})
  void coversSeveralLoopsAndLongDeadTimes(int loops, int lag, double radius) {
    LoopModel model = Plants.coupled(loops, lag, radius, new Random(loops));
    LoopCertificate found = certificate(model, Plants.pid(loops, 0.2, 0.25 / (lag + 10), 0.1));
    coversTheEdge(found, lag < 100 ? 3 : 1);
    assertThat(found.bounds().peak()).isLessThan(2.5);
  }

  @ParameterizedTest
  @CsvSource({
    "heater, 0",
    "servo, 0",
    "tanks, 0",
    "dead-time, 1e-9",
    "tanks, 1e-6",
    "tanks, 1e-14"
  })
  void aVanishingRegionGivesTheEstimatesOwnValues(String name, double radius) {
    ReferenceDesign design = ReferenceDesign.named(name);
    isTight(certificate(design.model().withRadius(radius), design.pid()));
  }

  @Test
  void oneExactOutputBesideAnUncertainOneIsCovered() {
    ReferenceDesign design = ReferenceDesign.named("tanks");
    LoopModel mixed =
        new LoopModel(
            List.of(design.model().withRadius(0).outputs().get(0), design.model().outputs().get(1)),
            0.05);
    LoopCertificate found = certificate(mixed, design.pid());
    assertThat(found.bounds().peak()).isLessThan(1.6);
    coversTheEdge(found, 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void copesWithPolesAtNearlyOne(int order) {
    double[] f = {1};
    for (int k = 0; k < order; k++) {
      f = Plants.product(f, new double[] {1, -0.999});
    }
    LoopModel model = Plants.single(f, 1, new double[] {Math.pow(0.001, order)}, 0.05);
    LoopCertificate found = certificate(model, Plants.pid(1, 0.4, 1e-4, 10));
    // A constant load gives 1 / Ki. With four lags NumPy finds 10010.8, from the factored plant.
    assertThat(found.gamma()).isEqualTo(order < 4 ? 10010 : 10020);
    assertThat(found.bounds().peak()).isLessThan(1.5);
  }

  @Test
  void copesWithIntegratorsAndUnstablePoles() {
    double[] tap = {0.01};
    isTight(certificate(Plants.single(new double[] {1, -1}, 3, tap, 0), Plants.pid(1, 5, 0.1, 2)));
    isTight(
        certificate(
            Plants.single(new double[] {1, -2, 1}, 1, tap, 0), Plants.pid(1, 0.5, 0.01, 15)));
    isTight(
        certificate(Plants.single(new double[] {1, -1.02}, 1, tap, 0), Plants.pid(1, 15, 0.5, 0)));
  }

  @ParameterizedTest
  @CsvSource({"1e-5, 1e5, 1e-5", "1e12, 1e-9, 3600", "1e-20, 1, 1e5"})
  void unitsChangeNothing(double outputUnit, double inputUnit, double time) {
    ReferenceDesign design = ReferenceDesign.named("tanks");
    List<Double> outputUnits = List.of(outputUnit, 1 / outputUnit);
    List<Double> inputUnits = List.of(inputUnit, 7.0);
    List<OutputModel> outputs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      OutputModel output = design.model().outputs().get(i);
      double unit = outputUnits.get(i);
      Matrix change =
          Matrix.build(8, 8, (r, c) -> r != c ? 0 : r < 2 ? 1 : unit / inputUnits.get((r - 2) / 3));
      outputs.add(output.withRegion(output.theta().times(change), change.times(output.spread())));
    }
    Matrix left = Matrix.diagonal(inputUnit, 7);
    Matrix right = Matrix.diagonal(1 / outputUnit, outputUnit);
    Pid pid = design.pid();
    Pid converted =
        new Pid(
            left.times(pid.kp()).times(right),
            left.times(pid.ki()).times(right).times(1 / time),
            left.times(pid.kd()).times(right).times(time),
            pid.filterTime() * time,
            time);
    LoopCertificate plain = certificate(design.model(), pid);
    LoopCertificate found =
        Certifier.leastPeak(new LoopModel(outputs, 0.05), converted, inputUnits, outputUnits)
            .certificate()
            .orElseThrow();
    assertThat(found.gamma() / time).isCloseTo(plain.gamma(), within(1.1e-3));
    assertThat(found.bounds().peak()).isEqualTo(plain.bounds().peak());
    assertThat(found.bounds().noiseGain()).isEqualTo(plain.bounds().noiseGain());
  }

  @Test
  void aControllerWithoutIntegralActionHasAPeakButNoGamma() {
    // With u = −y/4 on a delay of 5, S = 1 / (1 + z⁻⁵/4), and a tenth more gain is allowed.
    LoopModel delay = Plants.single(new double[] {1}, 5, new double[] {1}, 0.1);
    LoopCertificate found = certificate(delay, Plants.pid(1, 0.25, 0, 0));
    assertThat(found.gamma()).isInfinite();
    assertThat(found.bounds().peak()).isEqualTo(1.380);
    assertThat(found.bounds().noiseGain()).isEqualTo(0.25);
    assertThat(certificate(delay, Plants.pid(1, 0, 0, 0)).bounds().peak()).isEqualTo(1.001);
  }

  @Test
  void oneLoopOfTwoMayLackIntegralAction() {
    LoopModel model = ReferenceDesign.named("tanks").model().withRadius(0);
    Pid pid = new Pid(Matrix.diagonal(2, 2), Matrix.diagonal(0.7, 0), Matrix.zeros(2, 2), 0, 1);
    Pid nearly = new Pid(pid.kp(), Matrix.diagonal(0.7, 1e-5), pid.kd(), 0, 1);
    LoopCertificate found = certificate(model, pid);
    assertThat(found.gamma()).isInfinite();
    assertThat(found.bounds().peak() / LoopPlant.of(model).judge(nearly).peak())
        .isBetween(0.9999, 1.001);
  }

  @Test
  void agreesWithThePolesOnStability() {
    Random random = new Random(1);
    int stable = 0;
    for (int trial = 0; trial < 60; trial++) {
      int loops = 1 + trial % 3;
      LoopModel model = Plants.coupled(loops, 1 + random.nextInt(6), 0, random);
      Pid pid = Plants.pid(loops, 6 * random.nextDouble(), 0.6 * random.nextDouble() - 0.1, 1);
      boolean expected = LoopPlant.of(model).judge(pid).stable();
      assertThat(StabilityProof.prove(Plants.equations(model, pid)).isPresent())
          .isEqualTo(expected);
      stable += expected ? 1 : 0;
    }
    assertThat(stable).isBetween(15, 45);
  }

  @ParameterizedTest
  @CsvSource({"0.999999, true", "1, false", "1.000001, false", "-1.5, false"})
  void findsTheExactEdgeOfStability(double gain, boolean stable) {
    LoopModel delay = Plants.single(new double[] {1}, 100, new double[] {1}, 0);
    LoopEquations equations = Plants.equations(delay, Plants.pid(1, gain, 0, 0));
    assertThat(StabilityProof.prove(equations).isPresent()).isEqualTo(stable);
  }

  @Test
  void reportsEachPeakThatFails() {
    // |S| reaches 4/3 wherever 5ω is an odd multiple of π.
    LoopModel delay = Plants.single(new double[] {1}, 5, new double[] {1}, 0);
    Certification refused =
        Certifier.certify(
            delay, Plants.pid(1, 0.25, 0, 0), new LoopBounds(1.3, 0.2, List.of(1.0), List.of(1.0)));
    assertThat(refused.certificate()).isEmpty();
    assertThat(refused.violations())
        .hasSize(4)
        .endsWith(new Violation(Requirement.NOISE_GAIN, Math.PI, 0.25));
    assertThat(refused.violations().subList(0, 3))
        .allSatisfy(violation -> assertThat(violation.value()).isBetween(1.328, 1.3334))
        .extracting(violation -> Math.round(violation.frequency() * 5 / Math.PI))
        .containsExactlyInAnyOrder(1L, 3L, 5L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"heater", "tanks"})
  void saysSoWhereTheRegionHoldsUnstableLoops(String name) {
    ReferenceDesign design = ReferenceDesign.named(name);
    Certification refused = Plants.leastPeak(design.model().withRadius(30), design.pid());
    assertThat(refused.certificate()).isEmpty();
    assertThat(refused.violations().get(0).sentence()).contains("has no bound");
  }

  private static LoopCertificate certificate(LoopModel model, Pid pid) {
    Certification found = Plants.leastPeak(model, pid);
    assertThat(found.violations()).isEmpty();
    return found.certificate().orElseThrow();
  }

  private static void isTight(LoopCertificate found) {
    LoopPlant.Judgement exact = LoopPlant.of(found.model()).judge(found.pid());
    assertThat(found.gamma() / exact.gamma()).isBetween(1.0, 1.0011);
    assertThat(found.bounds().peak() / exact.peak()).isBetween(1.0, 1.0011);
  }

  private static void coversTheEdge(LoopCertificate found, int plants) {
    Random random = new Random(0);
    for (int k = 0; k < plants; k++) {
      LoopPlant.Judgement edge =
          LoopPlant.of(Plants.onEdge(found.model(), random)).judge(found.pid());
      assertThat(edge.peak()).isLessThan(found.bounds().peak());
      assertThat(edge.gamma()).isLessThan(found.gamma());
    }
  }
}
