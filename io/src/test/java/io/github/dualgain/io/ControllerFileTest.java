package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.planning.Controller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerFileTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("controller.json");
  }

  private Edits stored(Cases.Case from) {
    from.controllerFile().write(file());
    return Edits.of(file());
  }

  private Verification verify(Edits edits) {
    return ControllerFile.verify(edits.write(file()), List.of());
  }

  @Test
  void readsBackEveryNumberAndName() {
    for (Cases.Case each : List.of(Cases.PLAIN, Cases.LAGGED)) {
      stored(each);
      ControllerFile back = ControllerFile.read(file());
      assertThat(back.controller().gain()).isEqualTo(each.simulation().controller().gain());
      assertThat(back.layout()).isEqualTo(each.layout());
      back.write(folder.resolve("again.json"));
      assertThat(folder.resolve("again.json")).hasSameBinaryContentAs(file());
    }
    Edits json = Edits.of(file());
    assertThat(json.get("states")).isEqualTo(Cases.ODD_STATES);
    assertThat(json.get("sampleTime")).isEqualTo(1.0);
    assertThat(json.get("logSampleTime")).isEqualTo(0.5);
    assertThat(json.get("setpoint")).isEqualTo(List.of(31.0, 19.0));
    assertThat(json.get("stateLayout.lags"))
        .isEqualTo(List.of(0., 0., 1., 1., 2., 2., 1., 1., 2., 2.));
    assertThat(json.get("stateLayout.names.7")).isEqualTo("流量");
  }

  @ParameterizedTest
  @CsvSource({
    "gamma, 0.99, inequality does not hold",
    "gamma, -1, inequality does not hold",
    "gain.0.0, 1.2, inequality does not hold",
    "target, 0.5, met is true",
    "probability, 1.04, probability is",
    "controllers.scheduled.gamma, 0.99, The scheduled controller's inequality",
    "controllers.redesigned.gain.0.1, 1.2, The redesigned controller's inequality",
    "controllers.scheduled.probability, 1.04, controllers.scheduled.probability is",
    "estimate.information.0.0, 2, error bound D",
    "estimate.A.0.0, 0.999, estimate [A B]",
    "estimate.B.1.0, 1e308, estimate [A B]",
    "estimate.confidenceConstant, 0.5, confidenceConstant is",
    "estimate.samples, 2, samples must be",
    "identification.delta, 0.1, error bound D",
    "identification.delta, 100, delta is 5.0",
    "firstEstimate.B.1.0, 1.1, firstEstimate.B[2][1] is",
    "performance.C.0.0, 1.1, inequality does not hold"
  })
  void namesAFalseClaim(String place, double factor, String fault) {
    Verification result = verify(stored(Cases.PLAIN).scale(place, factor));
    assertThat(result.valid()).isFalse();
    assertThat(String.join("\n", result.faults())).contains(fault);
    assertThatThrownBy(() -> ControllerFile.read(file())).isInstanceOf(BadInputException.class);
  }

  @Test
  void checksTheOperatingPoint() {
    Edits json = stored(Cases.LAGGED);
    for (String place :
        List.of(
            "holdingInput.1",
            "setpoint.0",
            "identification.setpoint.0",
            "sampleTime",
            "stateLayout.rest.6")) {
      assertThat(verify(json.scale(place, 1.0001)).valid()).as(place).isFalse();
    }
    assertThat(verify(json.set("inputs", List.of("流量", "<script>"))).valid()).isFalse();
    assertThat(
            verify(
                    json.set(
                        "estimate.whiteness.passed",
                        !(Boolean) json.get("estimate.whiteness.passed")))
                .valid())
        .isFalse();
  }

  @Test
  void acceptsAWeakerClaim() {
    assertThat(verify(stored(Cases.PLAIN).scale("gamma", 1.001)).faults()).isEmpty();
  }

  /** The judge is the H∞ norm on the boundary of the region that the data really give. */
  @Test
  void noEditToANumberPassesWithAFalseClaim() {
    Edits json = stored(Cases.PLAIN);
    Certificate truth = Cases.PLAIN.simulation().controller().certificate();
    List<String> passed = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(5);
    for (String place : json.places()) {
      if (!(json.get(place) instanceof Double old) || place.contains("residual")) {
        continue;
      }
      try {
        Verification result =
            verify(json.set(place, old * (random.nextBoolean() ? 0.97 : 1.03) + 1e-4));
        if (result.valid()) {
          passed.add(place);
          Controller stated = result.controller().orElseThrow();
          for (Certificate claim :
              List.of(
                  stated.certificate(),
                  stated.scheduled().orElseThrow(),
                  stated.redesigned().orElseThrow())) {
            Stream.generate(() -> truth.region().boundaryPlant(random))
                .limit(20)
                .forEach(
                    plant ->
                        assertThat(ClosedLoop.of(plant, claim.gain(), claim.performance()).gamma())
                            .as(place)
                            .isLessThan(claim.gamma()));
          }
        }
      } catch (BadInputException malformed) {
        assertThat(place).matches(".*(version|samples|lags|decimate)");
      }
    }
    // With the noise given, the factor's last rows hold only the residuals' size.
    assertThat(passed)
        .isNotEmpty()
        .allMatch(
            place ->
                place.matches(
                    ".*(gamma|target|forecastRatio|proof.*|performance.*|factor\\.[045].*)"),
            "harmless");
  }

  @Test
  void aMalformedFileIsBadInput() {
    Edits json = stored(Cases.PLAIN);
    assertThatThrownBy(() -> verify(json.set("gamma", null)))
        .hasMessageContaining("gamma is missing");
    assertThatThrownBy(() -> verify(json.set("met", Edits.REMOVED)))
        .hasMessageContaining("met is missing");
    assertThatThrownBy(() -> verify(json.set("gain", List.of(1, 2, 3))))
        .hasMessageContaining("gain is 1×3, but must be 1×2");
    assertThatThrownBy(() -> verify(json.set("Gamma", 1)))
        .hasMessageContaining("Did you mean gamma?");
    assertThatThrownBy(() -> verify(json.set("version", 99)))
        .hasMessageContaining("Update DualGain");
  }

  @Test
  void writesNothingThatIsNotProved() {
    Controller unproved =
        verify(stored(Cases.PLAIN).scale("gamma", 0.9)).controller().orElseThrow();
    ControllerFile bad = new ControllerFile(unproved, Cases.PLAIN.layout());
    Path target = folder.resolve("bad");
    assertThatThrownBy(() -> bad.write(target)).isInstanceOf(SolverFailureException.class);
    assertThatThrownBy(() -> bad.writeMat(target)).isInstanceOf(SolverFailureException.class);
    assertThatThrownBy(() -> bad.writeHeader(target)).isInstanceOf(SolverFailureException.class);
    assertThat(target).doesNotExist();
  }

  @Test
  void checksTheEstimateAgainstItsLogs() {
    for (Cases.Case each : List.of(Cases.PLAIN, Cases.LAGGED)) {
      stored(each);
      Path first = each.problem().files().get(0);
      Path experiment = folder.resolve("experiment.csv");
      ExperimentLog.write(experiment, each.simulation());
      for (List<Path> logs : List.of(List.of(first, experiment), List.of(experiment, first))) {
        assertThat(ControllerFile.verify(file(), logs).checks())
            .last()
            .asString()
            .endsWith("give the stated estimates and bounds.");
      }
      assertThat(ControllerFile.verify(file(), List.of(experiment)).checks())
          .last()
          .asString()
          .contains("first data were taken from the file");
      assertThat(ControllerFile.verify(file(), List.of(first)).faults())
          .singleElement()
          .asString()
          .contains("Give all its logs");

      ExperimentLog.write(experiment, each.plan().simulate(each.simulation().plant(), 2));
      for (List<Path> logs : List.of(List.of(first, experiment), List.of(experiment))) {
        assertThat(ControllerFile.verify(file(), logs).faults())
            .first()
            .asString()
            .contains("is not what the data give");
      }
    }
  }
}
