package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.PidController;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopControllerFileTest {
  @TempDir Path folder;

  private Path written(LoopControllerFile content) {
    Path file = folder.resolve("controller.json");
    content.write(file);
    return file;
  }

  private List<String> faults(Edits edited, Path... logs) {
    return LoopControllerFile.verify(edited.write(folder.resolve("edited.json")), List.of(logs))
        .faults();
  }

  /** A file that agrees with itself, so that only the proof or the logs can refuse it. */
  private Edits consistent(LoopCertificate claim, LoopEstimate estimate) {
    PidController honest = LoopCases.heater().controller();
    PidController changed =
        new PidController(claim, estimate, honest.settings(), 1, List.of(), List.of());
    return Edits.of(
        StoredPid.tree(
            changed, LoopCases.heater().layout(), OptionalDouble.empty(), Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heater", "tanks"})
  void readsBackAndIsBorneOutByItsLog(String name) {
    LoopControllerFile content = LoopCases.named(name);
    Path file = written(content);
    assertThat(LoopControllerFile.read(file)).isEqualTo(content);
    assertThat(content.summary())
        .containsKeys(
            "gamma",
            "gammaNominal",
            "peak",
            "noiseGain",
            "probability",
            "sampleTime",
            "pid",
            "controller",
            "model",
            "current");
    LoopVerification alone = LoopControllerFile.verify(file, List.of());
    assertThat(alone.valid()).isTrue();
    assertThat(String.join(" ", alone.checks())).contains("approximate", "Give the logs");
    LoopVerification refitted =
        LoopControllerFile.verify(
            file, List.of(name.equals("heater") ? LoopCases.HEATER_LOG : LoopCases.TANKS_LOG));
    assertThat(refitted.faults()).isEmpty();
    assertThat(String.join(" ", refitted.checks())).contains("give the stated region");
  }

  @Test
  void everyChangedNumberThatIsClaimedOrDeployedIsFound() {
    Edits honest = Edits.of(written(LoopCases.heater()));
    String free =
        "(proof|loop|limits|stepResponse|data|setpoint|holdingInput|version|gammaNominal|current.\\w+Nominal).*";
    int tried = 0;
    for (String place : honest.places()) {
      if (!place.matches(free) && honest.get(place) instanceof Double value) {
        // This design leaves room under its noise gain.
        double factor = place.equals("noiseGain") ? 0.1 : 0.97;
        Edits edited = honest.set(place, value == 0 ? 0.01 : factor * value);
        try {
          assertThat(faults(edited)).as(place).isNotEmpty();
        } catch (BadInputException malformed) {
          assertThat(place).matches("samples|model.*");
        }
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(60);
  }

  @Test
  void theProofItselfRefusesAFalseClaim() {
    LoopCertificate claim = LoopCases.heater().controller().certificate();
    LoopEstimate estimate = LoopCases.heater().controller().estimate();
    Pid pid = claim.pid();
    Pid stronger =
        new Pid(pid.kp(), pid.ki().times(1.1), pid.kd(), pid.filterTime(), pid.sampleTime());
    LoopModel wider = claim.model().withRadius(1.5);
    assertThat(
            faults(
                consistent(
                    new LoopCertificate(
                        claim.model(),
                        stronger,
                        claim.bounds(),
                        claim.gamma(),
                        claim.caveats(),
                        claim.bands()),
                    estimate)))
        .anyMatch(fault -> fault.startsWith("The proof does not keep"));
    assertThat(
            faults(
                consistent(
                    new LoopCertificate(
                        wider, pid, claim.bounds(), claim.gamma(), claim.caveats(), claim.bands()),
                    estimate.withModel(wider))))
        .anyMatch(fault -> fault.startsWith("The proof does not keep"));
  }

  @Test
  void aWeakerClaimOrAnotherSetPointStaysValid() {
    Edits honest = Edits.of(written(LoopCases.heater()));
    assertThat(faults(honest.scale("gamma", 2).set("setpoint.0", 45).set("limits.inputs.0.1", 80)))
        .isEmpty();
  }

  @Test
  void theLogsRefuseANarrowerRegionAndOtherData() {
    LoopCertificate claim = LoopCases.heater().controller().certificate();
    LoopModel narrower = claim.model().withRadius(0.8);
    Edits flattering =
        consistent(
            Certifier.certify(narrower, claim.pid(), claim.bounds()).certificate().orElseThrow(),
            LoopCases.heater().controller().estimate().withModel(narrower));
    assertThat(faults(flattering)).isEmpty();
    assertThat(faults(flattering, LoopCases.HEATER_LOG))
        .singleElement()
        .asString()
        .contains("times as wide");

    Edits honest = Edits.of(written(LoopCases.heater()));
    assertThat(faults(honest, LoopCases.heaterLog(folder.resolve("other.csv"), 2))).isNotEmpty();
    assertThat(faults(honest.scale("holdingInput.0", 1.2), LoopCases.HEATER_LOG))
        .anyMatch(fault -> fault.contains("holding input"));
  }

  @Test
  void theLogsAddACaveatThatTheFileLacks() {
    LoopProblem problem = LoopCases.heaterProblem();
    LoopEstimate far = problem.identification().setpoint(90).fit(problem.data());
    LoopEstimate silent =
        new LoopEstimate(
            far.model(),
            far.signals(),
            far.inputRanges(),
            far.outputRanges(),
            far.rows(),
            List.of(),
            far.warnings());
    LoopCertificate claim = LoopCases.heater().controller().certificate();
    assertThat(faults(consistent(claim, far), LoopCases.HEATER_LOG)).isEmpty();
    assertThat(
            faults(
                consistent(claim, far)
                    .set("caveats", List.of())
                    .set("model.findings.caveatKinds", List.of())))
        .singleElement()
        .asString()
        .contains("edited");
    assertThat(faults(consistent(claim, silent), LoopCases.HEATER_LOG)).isEmpty();
    assertThat(
            LoopControllerFile.verify(folder.resolve("edited.json"), List.of(LoopCases.HEATER_LOG))
                .controller()
                .orElseThrow()
                .certificate()
                .caveats())
        .anyMatch(caveat -> caveat.contains("only covers"));
  }

  @Test
  void statesWhetherATargetWasMet() {
    LoopControllerFile tuned = LoopCases.heater();
    Path file =
        written(
            new LoopControllerFile(
                tuned.controller(),
                tuned.layout(),
                OptionalDouble.of(tuned.controller().gamma() / 2),
                Optional.empty()));
    assertThat(LoopControllerFile.read(file).summary()).containsEntry("met", false);
    assertThat(faults(Edits.of(file).set("met", true)))
        .singleElement()
        .asString()
        .contains("met is true");
  }

  @Test
  void aFalseClaimIsNeverWritten() {
    PidController honest = LoopCases.heater().controller();
    LoopCertificate claim = honest.certificate();
    LoopCertificate better =
        new LoopCertificate(
            claim.model(),
            claim.pid(),
            claim.bounds(),
            claim.gamma() / 2,
            List.of(),
            claim.bands());
    LoopControllerFile content =
        new LoopControllerFile(
            new PidController(
                better, honest.estimate(), honest.settings(), 1, List.of(), List.of()),
            LoopCases.heater().layout());
    Path file = folder.resolve("never");
    for (Consumer<Path> writer :
        List.<Consumer<Path>>of(content::write, content::writeMat, content::writeHeader)) {
      assertThatThrownBy(() -> writer.accept(file)).isInstanceOf(SolverFailureException.class);
    }
    assertThat(file).doesNotExist();
  }

  @Test
  void theSampleOfFormatTwoStillVerifiesAgainstItsSimulatedLog() {
    Path sample = LoopCases.SAMPLES.resolve("controller.json");
    assertThat(
            LoopControllerFile.verify(sample, List.of(LoopCases.SAMPLES.resolve("log.csv")))
                .faults())
        .isEmpty();
    assertThat(LoopControllerFile.read(sample).controller().gamma()).isEqualTo(1.555);
  }

  @Test
  void eachKindOfFileIsRefusedAsTheOther() {
    assertThatThrownBy(() -> ControllerFile.read(written(LoopCases.heater())))
        .hasMessageContaining("is for a PID loop");
  }

  @Test
  void editedNamesHoldingInputsAndAuditsAreFoundWithoutLogs() {
    Edits tanks = Edits.of(written(LoopCases.named("tanks")));
    assertThat(faults(tanks.set("outputs", List.of("y2", "y1")))).isNotEmpty();
    assertThat(faults(tanks.set("outputs", List.of("y1", "other")))).isNotEmpty();
    Edits heater = Edits.of(written(LoopCases.heater()));
    assertThat(faults(heater.scale("holdingInput.0", 1.2))).isNotEmpty();
    assertThat(faults(heater.scale("current.peakNominal", 0.9))).isNotEmpty();
  }
}
