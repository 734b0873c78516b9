package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.planning.Holding;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.model.Limits.Range;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopProblemTest {
  @TempDir Path folder;
  private Path log;
  private Path file;

  @BeforeEach
  void writeFiles() {
    log = LoopCases.heaterLog(folder.resolve("log.csv"), 1);
    file = Cases.write(folder.resolve("problem.yaml"), LoopCases.EVERY_KEY);
  }

  @Test
  void readsEveryKey() {
    LoopProblem problem = LoopProblem.read(file);
    assertThat(problem.settings())
        .isEqualTo(
            LoopSettings.defaults()
                .withCoupling(LoopSettings.Coupling.DIAGONAL)
                .withPeak(1.5)
                .withNoiseGain(40)
                .withFilter(5)
                .withScales(List.of(100.0), List.of(10.0))
                .withCurrent(
                    new Pid(Matrix.column(2), Matrix.column(0.02), Matrix.column(0), 0, 2)));
    assertThat(problem.exploration().strategy()).isEqualTo(LoopStrategy.WHITE);
    assertThat(problem.exploration().holding()).isEqualTo(Holding.CURRENT);
    assertThat(problem.exploration().steps()).isEqualTo(200);
    assertThat(problem.exploration().gamma()).hasValue(4);
    assertThat(problem.exploration().inputLimits()).containsExactly(new Range(0, 100));
    assertThat(problem.exploration().outputLimits()).containsExactly(new Range(20, 80));
    assertThat(problem.data().loadNames()).containsExactly("ambient");
    LoopEstimate estimate = problem.estimate();
    assertThat(estimate.model().delta()).isEqualTo(0.1);
    assertThat(estimate.model().outputs().get(0).order()).isEqualTo(1);
    assertThat(estimate.signals().setpoint()).containsExactly(40.0);
    assertThat(estimate.sampleTime()).isEqualTo(2);
    assertThat(problem.warnings()).isEmpty();
  }

  @Test
  void readsBothFormsOfPlantAtTheLogsRate() {
    LoopPlant lags = LoopProblem.read(file).plant().orElseThrow();
    double pole = Math.exp(-2 / 30.0);
    String matrices =
        "plant={A: [["
            + pole
            + ", "
            + 0.5 * (1 - pole)
            + "], [0, 0]], B: [0, 1], C: [1, 0], G: [0.01, 0]}";
    LoopPlant same = LoopProblem.read(file, List.of(matrices)).plant().orElseThrow();
    assertThat(lags.response(0.3).real().get(0, 0))
        .isCloseTo(same.response(0.3).real().get(0, 0), within(1e-12));
    assertThat(lags.outputNoise().maxAbs()).isEqualTo(0.05);
  }

  @Test
  void takesThePresentControllerInStandardForm() {
    Pid pid =
        LoopProblem.read(file, List.of("loop.current={Kp: 4, Ti: 50, Td: 3, Tf: 1}"))
            .settings()
            .current()
            .orElseThrow();
    assertThat(pid)
        .isEqualTo(new Pid(Matrix.column(4), Matrix.column(0.08), Matrix.column(12), 1, 2));
  }

  @Test
  void guessesTheColumnsOfABareLogAndSaysSo() {
    Path plain = LoopCases.withoutLoad(log, folder.resolve("plain.csv"));
    LoopProblem problem = LoopProblem.ofLogs(List.of(plain), List.of("loop.peak=1.4"));
    assertThat(problem.data().outputNames()).containsExactly("T1");
    assertThat(problem.data().inputNames()).containsExactly("Q1");
    assertThat(problem.settings().peak()).hasValue(1.4);
    assertThat(problem.warnings()).singleElement().asString().contains("guessed", "\"T1\"");

    LoopProblem named =
        LoopProblem.ofLogs(List.of(log), List.of("data.outputs=T1", "data.inputs=Q1"));
    assertThat(named.data().sampleTime()).hasValue(2);
    assertThat(named.warnings()).isEmpty();
  }

  @Test
  void tellsTheKindsOfProblemApart() {
    assertThat(LoopProblem.describes(file, List.of())).isTrue();
    assertThat(LoopProblem.describes(file, List.of("data.outputs=null"))).isTrue();
    assertThat(LoopProblem.describes(Cases.TWO_STATE, List.of())).isFalse();
    assertThatThrownBy(() -> LoopProblem.read(Cases.TWO_STATE))
        .hasMessageContaining("is for state feedback");
    assertThatThrownBy(() -> Problem.read(file)).hasMessageContaining("is for a PID loop");
  }

  @Test
  void theTemplateReadsBackWithOrWithoutItsSuggestions() {
    Path target = folder.resolve("new").resolve("problem.yaml");
    ProblemTemplate template =
        ProblemTemplate.ofLoop(List.of(log), target, List.of("data.loads=ambient"));
    template.write();
    LoopProblem problem = LoopProblem.read(target);
    assertThat(problem.layout()).isEqualTo(LoopProblem.read(file).layout());
    assertThat(problem.settings()).isEqualTo(LoopSettings.defaults());
    assertThat(problem.exploration().inputLimits()).containsExactly(new Range(0, 100));
    Cases.write(
        target,
        template.text().replaceAll("# (setpoint|outputs|peak|noiseGain|current|gamma):", "$1:"));
    assertThat(LoopProblem.read(target).settings().current()).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loop.peak=0.9                 | loop.peak must be above 1
          loop.peek=1.5                 | Did you mean loop.peak?
          peak=1.5                      | loop.peak, indented under loop
          loop.controller=id            | Give pid or pi
          loop.scales.inputs=[1, 2]     | loop.scales.inputs is a list of 2 values. Give one number
          loop.scales.input=1           | Did you mean loop.scales.inputs?
          loop.order=9                  | Give 1 to 5
          loop.deadTime=-1              | 0 or more
          loop.current.Ti=50            | both Ki and Ti
          loop.current.kp=3             | Did you mean loop.current.Kp?
          loop.current={Kp: 0}          | has no gain
          loop.current.Kp=[[1, 2]]      | must be 1×1
          loop.current.Tf=-1            | a time of 0 or more
          data.inputs=[Q1, ambient]     | 1 output and 2 inputs
          data.states=[T1]              | both states and outputs
          data.lags=2                   | data.lags is for state feedback, not for a PID loop
          noise=0.1                     | noise is for state feedback
          limits.states=[0, 1]          | Here it is called limits.outputs
          limits.inputs=[[0, 1], [0, 1]] | 2 ranges for 1 column
          setpoint=[1, 2]               | Give one number
          performance.gamma=0           | must be positive
          exploration.strategy=paper    | Give auto or redesign or rounds or white or none
          exploration.Q=[1, 2]          | one row for each loop
          plant.A=[[1]]                 | either A, B and C, or gain and lags
          plant={A: [[1]], B: [[1]]}    | plant.C is missing
          plant.lags=null               | time constants
          plant.sensorNoise=-1          | 0 or more
          """)
  void aWrongKeyIsNamedBeforeAnyLogIsRead(String override, String message) {
    assertThatThrownBy(() -> LoopProblem.read(file, List.of(override, "data.files=missing.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anErrorNamesItsLine() {
    Cases.write(file, LoopCases.EVERY_KEY.replace("noiseGain: 40", "noiseGain: lots"));
    assertThatThrownBy(() -> LoopProblem.read(file))
        .hasMessageContaining("problem.yaml, line 14: loop.noiseGain");
  }
}
