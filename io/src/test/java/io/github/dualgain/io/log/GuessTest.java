package io.github.dualgain.io.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import io.github.dualgain.io.log.LogPreview.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which column is what: on logs of real hardware, and on simulated ones whose names may tell
 * nothing.
 */
class GuessTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      heater_prbs.csv               | y | u | t
      dcmotor_speed_prbs.csv        | y | u | t
      dcmotor_speed_closed_loop.csv | y | u | t
      buck_converter.csv            | y | input | sampling_time
      linear_actuator_position.csv  | absolute | command | time
      tclab_one_heater_steps.xlsx   | column 3 | column 2 | column 1
      tclab_sine_q2_unexcited.csv   | T1 | Q1 | Time
      tclab_noheader.txt            | column 4 and column 5 | column 2 and column 3 | column 1
      tclab_random_steps_a.txt      | Temperature 1 and Temperature 2 | Heater 1 and Heater 2 | Time (sec)
      tclab_two_heater_steps.txt    | Temperature 1 (degC) and Temperature 2 (degC) | Heater 1 (%) and Heater 2 (%) | Time (sec)
      """)
  void theLoopsOfARealLog(String name, String outputs, String inputs, String time) {
    Path file = real(name);
    assertThat(loop(file, Map.of()))
        .isEqualTo("Outputs: " + outputs + ". Inputs: " + inputs + ". Time: " + time + ".");
    Log log = LogFiles.open(file, ColumnGuess.loop(file, data(Map.of())).layout());
    assertThat(SampleLog.read(log).warnings()).noneMatch(text -> text.contains("late"));
  }

  @Test
  void twoSensorsOfOneAngleAreAskedFor() {
    Path file = real("dcmotor_angle.csv");
    assertThatThrownBy(() -> loop(file, Map.of()))
        .hasMessageContaining("data.outputs and data.inputs");
    LogLayout layout = ColumnGuess.loop(file, data(Map.of("outputs", "quadrature"))).layout();
    SampleLog.Reading reading = SampleLog.read(LogFiles.open(file, layout));
    assertThat(layout.inputs()).containsExactly(Column.named("command"));
    assertThat(reading.steps()).hasSize(2050);
    assertThat(reading.summary().sampleTime().orElseThrow()).isBetween(0.0100, 0.0101);
    assertThat(reading.warnings()).anyMatch(text -> text.contains("written twice"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "held", "white", "sine"})
  void theDataDecideWhereNamesDoNot(String drive) throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      assertThat(loop(simulated(drive, "c,b,a", seed), Map.of()))
          .as("seed " + seed)
          .isEqualTo("Outputs: b. Inputs: a. Time: t.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"setpoints", "probing", "regulation"})
  void namesDecideUnderFeedback(String drive) throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      assertThat(loop(simulated(drive, "r,y,u", seed), Map.of()))
          .isEqualTo("Outputs: y. Inputs: u. Time: t.");
      assertThat(loop(simulated(drive, "Setpoint,Input,Output", seed), Map.of()))
          .isEqualTo("Outputs: Input. Inputs: Output. Time: t.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"setpoints", "probing", "regulation"})
  void feedbackWithNoNamesIsRightOrAskedFor(String drive) throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      LogPreview preview = LogFiles.previewLoop(simulated(drive, "c,b,a", seed), LogFormat.DETECT);
      assertThat(preview.withRole(LogPreview.Role.INPUT))
          .allMatch(signal -> signal.column().equals(Column.named("a")));
    }
  }

  @Test
  void aSetPointWithNoNameIsNoInput() throws IOException {
    assertThat(loop(simulated("setpoints", "c,b,a", 2), Map.of()))
        .isEqualTo("Outputs: b. Inputs: a. Time: t.");
  }

  /** Within a row, such an input is as tied to a state as one that is logged a row late. */
  @Test
  void quickStatesUnderTightFeedbackAreNoInputs() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder("time,x1,x2,u1\n");
      double[] x = new double[2];
      for (int k = 0; k < 600; k++) {
        double u = -1.7 * x[0] - 0.3 * x[1] + seed % 3 * 0.005 * random.nextGaussian();
        text.append(k + "," + (float) x[0] + "," + (float) x[1] + "," + (float) u + "\n");
        x[0] = 0.9 * x[0] + 0.15 * x[1] + 0.5 * u + 0.05 * random.nextGaussian();
        x[1] = seed % 2 * 0.5 * x[1] + 0.05 * random.nextGaussian();
      }
      Path file = Files.writeString(folder.resolve("tight.csv"), text);
      assertThat(LogFiles.preview(file, LogFormat.DETECT).columns())
          .as("seed " + seed)
          .extracting(LogPreview.Signal::role)
          .containsExactly(Role.TIME, Role.STATE, Role.STATE, Role.INPUT);
    }
  }

  @Test
  void clearDataOutweighNames() throws IOException {
    assertThat(loop(simulated("held", "r,torque,speed", 0), Map.of()))
        .isEqualTo("Outputs: torque. Inputs: speed. Time: t.");
  }

  @Test
  void messagesSpeakOfOutputs() throws IOException {
    Path file = simulated("held", "r,y,u", 0);
    assertThatThrownBy(() -> loop(file, Map.of("outputs", "z", "inputs", "u")))
        .hasMessageContaining("no column \"z\" for data.outputs");
  }

  @Test
  void loadsFollowTheInputs() throws IOException {
    Path file = simulated("setpoints", "d,y,u", 0);
    assertThat(
            LogFiles.open(file, ColumnGuess.loop(file, data(Map.of("loads", "d"))).layout())
                .inputNames())
        .containsExactly("u", "d");
  }

  private Path simulated(String drive, String header, int seed) throws IOException {
    return Files.writeString(
        folder.resolve("loop.csv"), "t," + header + "\n" + SimulatedLoop.rows(drive, seed));
  }

  private static String loop(Path file, Map<String, String> keys) {
    return ColumnGuess.describe(ColumnGuess.loop(file, data(keys)).layout()).replace("\"", "");
  }

  private static Field data(Map<String, String> keys) {
    return Field.root(Node.of(keys));
  }

  private static Path real(String name) {
    Path file = Path.of(System.getProperty("dualgain.shared"), "logs", name);
    assumeTrue(Files.exists(file), "The real logs are not here.");
    return file;
  }
}
