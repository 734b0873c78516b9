package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Devices through the commands. */
class DeviceTest extends InFolder {
  private static final List<String> KLIPPER =
      List.of("--for", "klipper", "--set", "limits.inputs=[[0, 100]]");

  @Test
  void theListHasEachDevicesSettings() {
    assertThat(cli.run("devices").exits(0).out())
        .contains(
            "klipper: pid_Kp, pid_Ki, pid_Kd, smooth_time", "forward integral", "From the code of");
    assertThat(cli.json("devices").get("devices")).hasSize(16);
  }

  @Test
  void aFullScaleIsAskedForAndTheUsualLawIsNamed() {
    assertThat(cli.run("tune", Cli.STEP_TEST, "--for", "klipper").exits(2).err())
        .contains("limits.inputs");
    assertThat(cli.run("tune", Cli.STEP_TEST).exits(0).out())
        .contains("with backward differences", "--for");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(\"pid_Kp\": )(\\d)|$19$2",
        "(\"smooth_time\": )|$19",
        "(\"sampleTime\": )0.3|$13",
        "(?s)^(.*?)\"klipper\"|$1\"marlin\"",
        "(\"inputSpan\": \")100|$1200"
      })
  void verifyRejectsEditedSettings(String from, String to) throws IOException {
    cli.json("tune", Cli.STEP_TEST, KLIPPER);
    cli.run("verify", "controller.json", Cli.STEP_TEST).exits(0);
    String honest = Files.readString(cli.file("controller.json"));
    String edited = honest.replaceAll(from, to);
    assertThat(edited).isNotEqualTo(honest);
    Files.writeString(cli.file("controller.json"), edited);
    cli.run("verify", "controller.json").exits(3);
  }

  @Test
  void thePresentControllerIsAuditedInTheDevicesSettings() {
    JsonNode result =
        cli.json(
            "tune",
            Cli.STEP_TEST,
            KLIPPER,
            "--set",
            "loop.current={pid_Kp: 10.2, pid_Ki: 0.051, pid_Kd: 0, smooth_time: 1}");
    assertThat(result.at("/current/pid/Kp/0/0").asDouble()).isCloseTo(4, within(1e-12));
    assertThat(result.at("/current/gamma").asDouble()).isCloseTo(50, withinPercentage(1));
    assertThat(result.get("sampleTime").asDouble()).isEqualTo(0.3);
    cli.run("verify", "controller.json").exits(0);
  }

  @Test
  void aPlantOfNegativeGainReversesTheDevice() throws IOException {
    Files.writeString(
        cli.file("cool.csv"),
        Files.readString(Cli.STEP_TEST).replaceAll("(?m)^([\\d.]+),", "$1,-"));
    assertThat(cli.run("tune", "cool.csv", "--for", "arduino-pid").exits(0).out())
        .contains("REVERSE", "SetSampleTime(5000)")
        .doesNotContain("SetTunings(-");
    cli.run("verify", "controller.json").exits(0);
  }

  @Test
  void anExperimentKeepsTheDeviceOrSaysWhyNot() {
    JsonNode run =
        cli.json(
            "simulate",
            Cli.HEATER,
            "--for",
            "siemens-pid-compact",
            "--set",
            "exploration.rehearsals=20",
            "--out",
            "out");
    assertThat(run.at("/result/device/settings").fieldNames())
        .toIterable()
        .contains("Gain", "Ti", "Td", "PWeighting");
    assertThat(run.get("truePeak").asDouble()).isLessThan(1.6);
    assertThat(
            cli.json("finish", "out/plan.json", "out/simulated.csv", "--for", "siemens-pid-compact")
                .get("device"))
        .isEqualTo(run.at("/result/device"));
    assertThat(cli.run("plan", Cli.HEATER, "--for", "klipper").exits(2).err())
        .contains("not planned", "give tune both logs");
  }

  @ParameterizedTest
  @CsvSource({"min, 60", "ms, 0.001"})
  void everyTimeIsInSecondsAndSaysSo(String unit, double seconds) throws IOException {
    Files.writeString(
        cli.file("log.csv"),
        Files.readString(Cli.STEP_TEST).replaceFirst("(?m)^time", "time (" + unit + ")"));
    String time = "Sample time " + (seconds > 1 ? "300" : "0.005") + " s";
    assertThat(cli.run("tune", "log.csv").exits(0).out())
        .contains(time)
        .containsPattern("Ti = \\S+ s");
    assertThat(Files.readString(cli.file("report.html")))
        .contains(time)
        .doesNotContain("log's unit", "log&#39;s unit");
    assertThat(Files.readString(cli.file("controller.h"))).contains("Times are in seconds");
  }
}
