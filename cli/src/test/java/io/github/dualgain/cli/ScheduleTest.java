package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A schedule through the commands and its report. */
class ScheduleTest extends InBrowser {
  private static final Path VALVE = Cli.example("valve");

  @Test
  void theReportShowsTheRangeAndVerifyProvesEachPoint() throws IOException {
    JsonNode result = report(21, "tune", VALVE, "--for", "arduino-pid", "--set", "setpoint=20");
    assertThat(result.at("/schedule/by").asText()).isEqualTo("valve");
    assertThat(result.at("/schedule/points/0/settings/Kp").asDouble())
        .isEqualTo(result.at("/schedule/points/0/pid/Kp/0/0").asDouble());
    assertThat(browser.series("Gain", "Estimate").last()).isCloseTo(2.42, within(0.1));
    assertThat(
            cli.run("verify", "out/controller.json", VALVE.resolveSibling("stairs.csv"))
                .exits(0)
                .out())
        .contains("each of 37 points");

    String file = Files.readString(cli.file("out/controller.json"));
    String gain = result.at("/schedule/points/4/settings/Ki").asText();
    Files.writeString(
        cli.file("edited.json"), file.replace(gain, String.valueOf(2 * Double.parseDouble(gain))));
    assertThat(cli.run("verify", "edited.json").exits(3).err()).contains("for the schedule");
  }

  @Test
  void logsAtSeveralLevelsAreOneRange() throws IOException {
    List<String> lines = Files.readAllLines(VALVE.resolveSibling("stairs.csv"));
    for (int part = 0; part < 3; part++) {
      Files.write(
          cli.file(part + ".csv"),
          Stream.concat(
                  Stream.of(lines.get(0)), lines.subList(1 + 280 * part, 281 + 280 * part).stream())
              .toList());
    }
    assertThat(cli.json("tune", "0.csv", "1.csv", "2.csv").at("/schedule/range/1").asDouble())
        .isGreaterThan(85);
    assertThat(cli.json("tune", Cli.STEP_TEST).get("schedule").isNull()).isTrue();
  }
}
