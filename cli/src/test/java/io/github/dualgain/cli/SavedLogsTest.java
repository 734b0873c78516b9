package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One simulated log as many tools save it, through init and identify with no option. The expected
 * values are those that come with the files.
 */
class SavedLogsTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "epoch-nanoseconds/log.csv",
        "interleaved-topics/log.csv",
        "json-lines/log.jsonl",
        "json-log/log.json",
        "labview-lvm/log.lvm",
        "long-format/log.csv",
        "mat-iddata/log.mat",
        "mat-v4/log.mat",
        "scope-increment/log.csv",
        "scope-settings-rows/log.csv"
      })
  void aTimedLogGivesTheCleanResult(String log) {
    JsonNode fit = identify(log);
    assertClean(fit);
    assertThat(fit.get("sampleTime").asDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(fit.get("warnings")).isEmpty();
  }

  @Test
  void oneValueOnEachLine() {
    assertClean(identify("serial-value-per-line/log.txt"));
  }

  @Test
  void unusedRowsAreNoEvidence() {
    JsonNode fit = identify("zero-padded-tail/log.csv");
    assertClean(fit);
    assertThat(fit.get("warnings").toString()).contains("lines 152 to 401");
  }

  @Test
  void lateInputsAreDiagnosedAndShifted() {
    assertThat(identify("input-one-row-late/log.csv").get("warnings").toString())
        .contains("one row late", "data.inputShift");
    assertClean(cli.json("identify", cli.file("problem.yaml"), "--set", "data.inputShift=1"));
  }

  @Test
  void aTimeBeatsAnIndex() {
    JsonNode fit = identify("index-as-time/log.csv");
    assertThat(fit.get("samples").asInt()).isEqualTo(129);
    assertThat(fit.at("/A/1/1").asDouble()).isCloseTo(0.6992, within(1e-4));
  }

  @Test
  void aSwitchIsAnInput() {
    assertThat(identify("on-off-input/log.csv").at("/B/1/0").asDouble())
        .isCloseTo(0.8, within(0.03));
  }

  @Test
  void aSketchsInputIsItsMeasurement() {
    assertThat(identify("pid-input-output/log.csv").get("inputs")).hasToString("[\"Output\"]");
  }

  @Test
  void errorCodesChangeNoRole() {
    JsonNode fit = identify("sensor-error-code/log.csv");
    assertThat(fit.get("states")).hasToString("[\"pos\",\"vel\"]");
    assertThat(fit.get("warnings").toString()).contains("lines 42 and 92");
  }

  private JsonNode identify(String log) {
    cli.json("init", Cli.shared("cases/" + log));
    return cli.json("identify", cli.file("problem.yaml"));
  }

  private static void assertClean(JsonNode fit) {
    assertThat(fit.get("samples").asInt()).isEqualTo(149);
    assertThat(fit.at("/A/0/0").asDouble()).isCloseTo(0.911758, within(1e-6));
    assertThat(fit.at("/A/1/0").asDouble()).isCloseTo(-0.197411, within(1e-6));
    assertThat(fit.at("/B/1/0").asDouble()).isCloseTo(0.504670, within(1e-6));
    assertThat(fit.get("gammaNow").asDouble()).isCloseTo(4.652, within(1e-3));
  }
}
