package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.certificate.LoopCertificate.Band;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopCertificateTest {
  private static LoopCertificate reference(String name) {
    ReferenceDesign design = ReferenceDesign.named(name);
    return Plants.leastPeak(design.model(), design.pid()).certificate().orElseThrow();
  }

  private static List<String> faults(
      LoopCertificate proof, LoopModel model, Pid pid, LoopBounds bounds, double gamma) {
    return new LoopCertificate(model, pid, bounds, gamma, List.of(), proof.bands()).faults();
  }

  private static Pid scaled(Pid pid, double kp, double ki, double kd) {
    return new Pid(
        pid.kp().times(kp),
        pid.ki().times(ki),
        pid.kd().times(kd),
        pid.filterTime(),
        pid.sampleTime());
  }

  @ParameterizedTest
  @ValueSource(strings = {"heater", "dead-time", "servo", "tanks"})
  void failsOnceAnyPartOfTheClaimIsChanged(String name) {
    LoopCertificate proof = reference(name);
    LoopModel model = proof.model();
    Pid pid = proof.pid();
    LoopBounds bounds = proof.bounds();
    double gamma = proof.gamma();
    assertThat(proof.holds()).isTrue();
    assertThat(faults(proof, model, pid, Plants.withPeak(bounds, 2), 2 * gamma)).isEmpty();

    double justLow = 0.9999 * ReferenceDesign.named(name).gamma();
    assertThat(faults(proof, model, pid, bounds, justLow))
        .singleElement()
        .asString()
        .contains("gamma");
    assertThat(faults(proof, model, pid, Plants.withPeak(bounds, 1.599), gamma))
        .anyMatch(fault -> fault.contains("peak 1.599"));
    assertThat(faults(proof, model.withRadius(1.03), pid, bounds, gamma)).isNotEmpty();
    assertThat(faults(proof, model, scaled(pid, 1.01, 1.01, 1.01), bounds, gamma)).isNotEmpty();
    assertThat(faults(proof, model, scaled(pid, 1, 0.99, 1), bounds, gamma)).isNotEmpty();
    assertThat(faults(proof, model, scaled(pid, -1, -1, -1), bounds, gamma))
        .singleElement()
        .asString()
        .contains("not stable");
    assertThat(faults(proof, model, scaled(pid, 1, 0, 1), bounds, gamma))
        .anyMatch(fault -> fault.contains("no integral action"));
    LoopBounds quieter =
        new LoopBounds(
            bounds.peak(), 0.998 * bounds.noiseGain(), bounds.inputScales(), bounds.outputScales());
    assertThat(faults(proof, model, pid, quieter, gamma))
        .singleElement()
        .asString()
        .contains("noise gain");
    Pid slower = new Pid(pid.kp(), pid.ki(), pid.kd(), pid.filterTime(), 1.2);
    assertThat(faults(proof, model, slower, bounds, gamma)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dead-time", "tanks"})
  void neverHoldsBelowWhatAPlantOnTheEdgeReaches(String name) {
    LoopCertificate proof = reference(name);
    Random random = new Random(2);
    for (int k = 0; k < 6; k++) {
      LoopModel edge = Plants.onEdge(proof.model(), random).withRadius(0);
      LoopPlant.Judgement exact = LoopPlant.of(edge).judge(proof.pid());
      LoopCertificate own = Plants.leastPeak(edge, proof.pid()).certificate().orElseThrow();
      LoopBounds lower = Plants.withPeak(own.bounds(), exact.peak() * (1 - 1e-7));
      assertThat(faults(own, edge, own.pid(), lower, own.gamma())).isNotEmpty();
      assertThat(faults(own, edge, own.pid(), own.bounds(), exact.gamma() * (1 - 1e-7)))
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
  void failsWhereTheClaimIsFalseOnlyInANarrowBand(double damping) {
    Pid pid = Plants.pid(1, 2, 0.2, 0);
    double[] lag = {1, -0.9};
    double[] tap = {0.1};
    LoopModel plain = Plants.single(lag, 2, tap, 0);
    LoopBounds bounds = new LoopBounds(1.6, 5, List.of(1.0), List.of(1.0));
    LoopCertificate proof = Certifier.certify(plain, pid, bounds).certificate().orElseThrow();

    double at = 0.7123;
    LoopModel ringing =
        Plants.single(
            Plants.product(lag, resonance(at, damping)),
            2,
            Plants.product(tap, resonance(at, 2.2 * damping)),
            0);
    assertThat(Plants.sensitivity(ringing, pid, at)).isGreaterThan(1.7);
    for (int k = -300; k <= 300; k++) {
      double away = at + Math.signum(k - 0.5) * 30 * damping + k * 0.002;
      assertThat(Plants.sensitivity(ringing, pid, away)).isLessThan(1.6);
    }
    assertThat(faults(proof, ringing, pid, bounds, proof.gamma()))
        .anyMatch(fault -> fault.contains("the sensitivity"));
    Violation worst = Certifier.certify(ringing, pid, bounds).violations().get(0);
    assertThat(worst.requirement()).isEqualTo(Requirement.SENSITIVITY);
    assertThat(Math.abs(worst.frequency() - at)).isLessThan(5 * damping);
    assertThat(Plants.leastPeak(ringing, pid).certificate().orElseThrow().bounds().peak())
        .isBetween(Plants.sensitivity(ringing, pid, at), 3.0);
  }

  @Test
  void needsBandsThatCoverEveryFrequency() {
    LoopCertificate proof = reference("servo");
    List<Band> bands = proof.bands();
    List<Band> swapped = new ArrayList<>(bands);
    Collections.swap(swapped, 3, 4);
    List<Band> bare = List.of(new Band(Math.PI, List.of(1.0)));
    for (List<Band> broken :
        List.of(List.<Band>of(), bands.subList(0, bands.size() - 1), swapped, bare)) {
      assertThat(withBands(proof, broken).faults())
          .singleElement()
          .asString()
          .contains("from 0 to π");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY, 1e300, 1e-300})
  void noOddMultiplierPasses(double multiplier) {
    LoopCertificate proof = reference("servo");
    List<Band> bands = new ArrayList<>(proof.bands());
    bands.set(5, new Band(bands.get(5).upTo(), Collections.nCopies(3, multiplier)));
    assertThat(withBands(proof, bands).faults()).hasSize(3);
  }

  private static LoopCertificate withBands(LoopCertificate proof, List<Band> bands) {
    return new LoopCertificate(
        proof.model(), proof.pid(), proof.bounds(), proof.gamma(), List.of(), bands);
  }

  private static double[] resonance(double frequency, double damping) {
    return new double[] {
      1, -2 * (1 - damping) * Math.cos(frequency), (1 - damping) * (1 - damping)
    };
  }
}
