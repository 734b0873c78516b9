package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One simulated log as many tools save it, through init and identify. */
class SavedLogsTest extends InFolder {
  private static final double[] CLEAN = {
    0.911758, 0.103781, -0.197411, 0.702464, 0.094388, 0.504670
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      epoch-nanoseconds.csv     | 0.1 | [pos, vel] |
      interleaved-topics.csv    | 0.1 | ["/state/pos", "/state/vel"] |
      json-lines.jsonl          | 0.1 | [pos, vel] |
      json-log.json             | 0.1 | [2, 3] |
      labview-lvm.lvm           | 0.1 | [pos, vel] | [[-2.828, 3.323]]
      long-format.csv           | 0.1 | [pos, vel] |
      mat-iddata.mat            | 0.1 | [data.y1, data.y2] |
      mat-v4.mat                | 0.1 | [data2, data3] |
      scope-increment.csv       | 0.1 | [CH1, CH2] |
      scope-settings-rows.csv   | 0.1 | [CH1, CH2] | [[-2.828, 3.323]]
      serial-value-per-line.txt | 0   | [pos, vel] |
      zero-padded-tail.csv      | 0   | [pos, vel] | [[-2.828, 3.323]]
      """)
  void theSameFitAsFromTheCleanFile(String name, double sampleTime, String states, String limits)
      throws IOException {
    JsonNode fit = identify(name);
    assertModel(fit, 1e-6, CLEAN);
    assertThat(fit.path("samples").asInt()).isEqualTo(149);
    assertThat(fit.path("gammaNow").asDouble()).isCloseTo(4.652, within(0.005));
    assertThat(fit.path("sampleTime").asDouble()).isEqualTo(sampleTime);
    assertThat(problem()).contains("states: " + states, limits == null ? "inputs: [[" : limits);
    assertThat(warnings(fit).contains("lines 152 to 401")).isEqualTo(name.startsWith("zero"));
  }

  @Test
  void aColumnNamedTimeBeatsAnIndex() throws IOException {
    JsonNode fit = identify("index-as-time.csv");
    assertModel(fit, 1e-4, 0.9137, 0.1049, -0.2016, 0.6992, 0.0938, 0.5062);
    assertThat(fit.path("samples").asInt()).isEqualTo(129);
    assertThat(fit.path("sampleTime").asDouble()).isEqualTo(0.1);
    assertThat(warnings(fit)).contains("gap in time");
  }

  @Test
  void trueAndFalseAreOneAndZero() throws IOException {
    JsonNode fit = identify("on-off-input.csv");
    assertThat(problem()).contains("states: [pos, vel]", "inputs: [volt]");
    assertThat(fit.at("/B/0/0").asDouble()).isCloseTo(0.15, within(0.05));
    assertThat(fit.at("/B/1/0").asDouble()).isCloseTo(0.8, within(0.1));
  }

  @Test
  void aSketchsInputIsTheMeasurement() throws IOException {
    JsonNode fit = identify("pid-input-output.csv");
    assertThat(problem()).contains("states: [Input]", "inputs: [Output]");
    assertThat(fit.at("/B/0/0").asDouble()).isCloseTo(0.5, within(0.02));
  }

  @Test
  void errorCodesChangeNoRole() throws IOException {
    assertThat(warnings(identify("sensor-error-code.csv"))).containsPattern("lines 42.* 92");
    assertThat(problem()).contains("states: [pos, vel]", "inputs: [volt]");
    Path log = cli.file("sensor-error-code.csv");
    Files.writeString(log, Files.readString(log).replaceAll("-127[.0]*", ""));
    Files.delete(cli.file("problem.yaml"));
    cli.run("init", log).exits(0);
    assertModel(cli.json("identify", cli.file("problem.yaml")), 0.01, CLEAN);
  }

  @Test
  void aLateInputIsDiagnosedAndItsShiftIsStored() throws IOException {
    assertThat(warnings(identify("input-one-row-late.csv"))).contains("data.inputShift to 1");
    Files.delete(cli.file("problem.yaml"));
    cli.run("init", cli.file("input-one-row-late.csv"), "--set", "data.inputShift=1").exits(0);
    JsonNode fit = cli.json("identify", cli.file("problem.yaml"));
    assertModel(fit, 1e-6, CLEAN);
    assertThat(warnings(fit)).doesNotContain("late");
    cli.run(
            "plan",
            cli.file("problem.yaml"),
            "--strategy",
            "none",
            "--set",
            "performance.gamma=10",
            Cli.QUICK)
        .exits(0);
    cli.run("finish", cli.file("plan.json")).exits(0);
    assertThat(
            Cli.JSON.readTree(cli.file("controller.json").toFile()).at("/data/inputShift").asInt())
        .isEqualTo(1);
    assertThat(
            cli.run("verify", cli.file("controller.json"), cli.file("input-one-row-late.csv"))
                .exits(0)
                .out())
        .contains("149 steps");
  }

  private JsonNode identify(String name) throws IOException {
    Files.copy(Cli.ROOT.resolve("cli/src/test/resources/logs").resolve(name), cli.file(name));
    cli.run("init", cli.file(name)).exits(0);
    return cli.json("identify", cli.file("problem.yaml"));
  }

  private String problem() throws IOException {
    return Files.readString(cli.file("problem.yaml"));
  }

  private static String warnings(JsonNode fit) {
    return fit.path("warnings").toString();
  }

  private static void assertModel(JsonNode fit, double tolerance, double... entries) {
    List<String> places = List.of("/A/0/0", "/A/0/1", "/A/1/0", "/A/1/1", "/B/0/0", "/B/1/0");
    assertThat(places.stream().mapToDouble(place -> fit.at(place).asDouble()).toArray())
        .containsExactly(entries, within(tolerance));
  }
}
