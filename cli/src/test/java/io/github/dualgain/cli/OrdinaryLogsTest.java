package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Simulated logs that mislead or are awkward, through tune. The true values come with the files.
 */
class OrdinaryLogsTest extends InFolder {
  private static final Path LOGS = Cli.ROOT.resolve("cli/src/test/resources/logs");

  @ParameterizedTest
  @CsvSource({
    "home-history.csv, '', 60, 0.07, 0",
    "label-column.csv, '', 0.01, 21, 2",
    "printer-statistics.log, data.outputs=extruder.temp data.inputs=extruder.pwm, 1, 300, 0",
    "printer-terminal.txt, '', 1, 2.36, 0",
    "split-stamps.log, data.outputs=3 data.inputs=4, 0.5, 100, 0",
    "step-at-time-zero.csv, '', 1, 0.7, 1",
    "step-at-time-zero.csv, data.inputBefore=[0], 1, 0.7, 0",
    "ten-rows-of-rest.csv, '', 1, 0.7, 2"
  })
  void aGoodTestGetsGains(
      String log, String settings, double sampleTime, double gain, int caveats) {
    JsonNode result = cli.json("tune", LOGS.resolve(log), set(settings));
    assertThat(result.get("sampleTime").asDouble()).isCloseTo(sampleTime, withinPercentage(1));
    assertThat(result.at("/pid/Kp/0/0").asDouble()).isPositive();
    assertThat(result.get("caveats").size()).isLessThanOrEqualTo(caveats);
    assertThat(
            cli.run("tune", LOGS.resolve(log), set(settings + " loop.schedule=none"))
                .out()
                .replaceAll("(?s).*: gain (\\S+) .*", "$1"))
        .satisfies(
            text -> assertThat(Double.parseDouble(text)).isCloseTo(gain, withinPercentage(8)));
    assertThat(cli.run("verify", "controller.json", LOGS.resolve(log)).exits(0).out())
        .startsWith("Valid");
  }

  @ParameterizedTest
  @CsvSource({
    "false-input-shift.csv, data.outputs=angle data.inputs=drive data.inputShift=1, controller's inverse",
    "pendulum-tilt-alone.csv, data.outputs=tilt data.inputs=voltage, no steady gain",
    "printer-statistics.log, data.outputs=temp data.inputs=pwm, extruder.temp",
    "dead-time-range.csv, loop.gainSign=negative, other way from loop.gainSign",
    "formulas-without-values.xlsx, data.outputs=y data.inputs=u, formula",
    "lamp.csv, '', nonlinear"
  })
  void aLogThatMisleadsGetsNone(String log, String settings, String reason) {
    Cli.Ran ran = cli.run("tune", LOGS.resolve(log), set(settings));
    assertThat(ran.code()).isIn(2, 3);
    assertThat(ran.err()).contains(reason);
    assertThat(cli.file("controller.json")).doesNotExist();
  }

  @Test
  void noShiftIsAdvisedThatWouldFitTheController() {
    JsonNode result =
        cli.json(
            "tune",
            LOGS.resolve("false-input-shift.csv"),
            set("data.outputs=angle data.inputs=drive"));
    assertThat(result.get("warnings").toString()).doesNotContain("one row late");
    assertThat(result.at("/pid/Kp/0/0").asDouble()).isPositive();
  }

  @Test
  void theDeadTimesRangeHoldsTheTruth() {
    assertThat(cli.run("tune", LOGS.resolve("dead-time-range.csv")).exits(0).out())
        .containsPattern("dead time \\S+ s \\(2\\d to 3\\d\\)")
        .contains("Log a step back");
  }

  @Test
  void whatTheChecksFindInAnOldControllersLogIsAddedAsACaveat() {
    Cli.Ran ran =
        cli.run(
            "verify",
            LOGS.resolve("pendulum-tilt-alone-0.2.0.json"),
            LOGS.resolve("pendulum-tilt-alone.csv"));
    assertThat(ran.exits(0).out()).startsWith("Valid, with 1 caveat").contains("no steady gain");
  }

  @ParameterizedTest
  @CsvSource({"iso-dates.xlsx, 1", "two-iddata.mat, 1"})
  void isoDatesAndTwoRecordsAreRead(String log, double sampleTime) {
    assertThat(cli.json("tune", LOGS.resolve(log)).get("sampleTime").asDouble())
        .isCloseTo(sampleTime, within(1e-6));
  }

  @Test
  void fromAndToAreInTheTimeColumnsTerms() throws IOException {
    write("n.csv", "time,u,y", 900, (k, u, y) -> (100 + 2 * k) + "," + u + "," + y);
    write(
        "d.csv",
        "time,u,y",
        900,
        (k, u, y) -> LocalDateTime.of(2025, 1, 1, 0, 0).plusMinutes(k) + ":00," + u + "," + y);
    write("r.csv", "u,y", 900, (k, u, y) -> u + "," + y);
    assertThat(rows("n.csv", "data.from=300 data.to=1298")).isEqualTo(500);
    assertThat(rows("d.csv", "data.from=2025-01-01T01:40:00")).isEqualTo(800);
    assertThat(rows("r.csv", "data.to=600")).isEqualTo(600);
    assertThat(cli.run("tune", "n.csv", set("data.from=5000")).exits(2).err())
        .contains("data.from");
  }

  @Test
  void aWrappedAngleGivesTheGainsOfThePlainOne() throws IOException {
    write("plain.csv", "u,y", 900, (k, u, y) -> u + "," + (100 * y + 180));
    write("wrapped.csv", "u,y", 900, (k, u, y) -> u + "," + (100 * y + 3780) % 360);
    JsonNode wrapped = cli.json("tune", "wrapped.csv", set("data.wrap=360"));
    assertThat(wrapped.at("/pid/Kp/0/0").asDouble())
        .isCloseTo(cli.json("tune", "plain.csv").at("/pid/Kp/0/0").asDouble(), withinPercentage(1));
  }

  @Test
  void aFirstMoveAfterRowTwoThousandIsFound() throws IOException {
    Random noise = new Random(2);
    write(
        "late.csv",
        "time,u,y",
        3200,
        (k, u, y) -> k + "," + (k < 2500 ? "0," + 0.05 * noise.nextGaussian() : u + "," + y));
    assertThat(cli.json("tune", "late.csv").get("inputs")).hasToString("[\"u\"]");
  }

  @Test
  void anInfluxExportIsSplitByTheTagThatVaries() throws IOException {
    write(
        "influx.csv",
        ",result,table,_time,_value,_field,_measurement",
        600,
        (k, u, y) -> {
          String time = Instant.ofEpochSecond(1_700_000_000L + k).toString();
          return ",,0,"
              + time
              + ","
              + u
              + ",value,power\n,,1,"
              + time
              + ","
              + y
              + ",value,temperature";
        });
    assertThat(cli.json("tune", "influx.csv").get("outputs")).hasToString("[\"temperature\"]");
  }

  @Test
  void aProblemThatOmitsTheTimeColumnIsWarned() throws IOException {
    write("log.csv", "time,u,y", 600, (k, u, y) -> 0.5 * k + "," + u + "," + y);
    Files.writeString(cli.file("p.yaml"), "data: {files: [log.csv], outputs: [y], inputs: [u]}\n");
    assertThat(cli.json("tune", "p.yaml").get("warnings").toString()).contains("data.time");
  }

  @Test
  void aFailedWriteLeavesNoOldReportBesideNewGains() throws IOException {
    cli.json("tune", Cli.STEP_TEST);
    Files.delete(cli.file("controller.mat"));
    Files.createDirectories(cli.file("controller.mat/held"));
    assertThat(cli.run("tune", Cli.STEP_TEST, set("loop.peak=1.3")).code()).isNotZero();
    boolean fresh =
        Files.exists(cli.file("controller.json"))
            && Cli.JSON.readTree(cli.file("controller.json").toFile()).get("peak").asDouble() < 1.4;
    assertThat(fresh && Files.exists(cli.file("report.html"))).isFalse();
  }

  @Test
  void aDefaultPlanCostsLittleMoreThanItsOwnTargetNeeds() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("time,u,y\n");
    double[] inputs = new double[204];
    double state = 0;
    for (int k = 0; k < 200; k++) {
      inputs[k + 3] = k % 10 == 0 ? 2 * random.nextDouble() - 1 : inputs[k + 2];
      text.append(k + "," + inputs[k + 3] + "," + (state + 6 * random.nextGaussian()) + "\n");
      state += (1 - Math.exp(-1 / 30.0)) * (40 * inputs[k] - state);
    }
    Files.writeString(cli.file("log.csv"), text);
    Files.writeString(
        cli.file("p.yaml"), "data: {files: [log.csv], outputs: [y], inputs: [u], time: time}\n");
    JsonNode free = cli.json("plan", "p.yaml", Cli.QUICK);
    JsonNode named =
        cli.json("plan", "p.yaml", Cli.QUICK, set("performance.gamma=" + free.get("target")));
    assertThat(free.get("cost").asDouble()).isBetween(1e-3, 2 * named.get("cost").asDouble());
  }

  private int rows(String log, String settings) {
    return Integer.parseInt(
        cli.run("tune", log, set(settings))
            .exits(0)
            .out()
            .replaceAll("(?s).*The plant, from (\\d+) rows.*", "$1"));
  }

  static List<String> set(String settings) {
    return Arrays.stream(settings.split(" "))
        .filter(one -> !one.isEmpty())
        .flatMap(one -> Stream.of("--set", one))
        .toList();
  }

  private interface Row {
    String text(int row, double input, double output);
  }

  /** Random steps on y⁺ = 0.95 y + 0.2 u, with a noisy sensor. */
  private void write(String name, String header, int rows, Row row) throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder(header + "\n");
    double input = 0;
    double state = 0;
    for (int k = 0; k < rows; k++) {
      state = k == 2500 ? 0 : state;
      input = k % 25 == 0 ? 2 * random.nextDouble() - 1 : input;
      text.append(row.text(k, input, state + 0.05 * random.nextGaussian())).append('\n');
      state = 0.95 * state + 0.2 * input;
    }
    Files.writeString(cli.file(name), text);
  }
}
