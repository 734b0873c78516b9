package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs of Temperature Control Lab boards. The experiments that follow them are simulated. */
class RealLogsTest extends InFolder {
  @ParameterizedTest
  @ValueSource(strings = {"heaters", "heaters-lagged"})
  void identifyMeetsTheReference(String name) throws IOException {
    Path folder = Cli.shared("reference/" + name);
    JsonNode expected = Cli.JSON.readTree(folder.resolve("expected.json").toFile());

    Reference.assertIdentified(
        cli.json("identify", folder.resolve("problem.yaml")), expected.get("identify"), true);
  }

  @Test
  void theHeatersGoFromAbout28To10WithinTheirLimits() throws IOException {
    JsonNode run =
        cli.json("simulate", Cli.shared("reference/heaters/problem.yaml"), "--out", "run");

    assertThat(run.at("/result/met").asBoolean()).isTrue();
    assertThat(run.at("/result/gamma").asDouble()).isBetween(run.get("trueGamma").asDouble(), 10.0);
    List<String[]> rows =
        Files.readAllLines(cli.file("run/simulated.csv")).stream()
            .skip(2)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSize(2401);
    StringBuilder log =
        new StringBuilder("Time (sec), Heater 1, Heater 2, Temperature 1, Temperature 2\n");
    for (int k = 0; k < rows.size(); k++) {
      String[] cells = Arrays.copyOfRange(rows.get(k), rows.get(k).length - 4, rows.get(k).length);
      if (k < 2400) {
        assertThat(List.of(cells[2], cells[3]))
            .allSatisfy(input -> assertThat(Double.parseDouble(input)).isBetween(0.0, 100.0));
      }
      log.append(String.join(", ", "" + 3 * k, cells[2], cells[3], cells[0], cells[1]))
          .append('\n');
    }

    // The same data, laid out as the board's own script writes them.
    JsonNode finished =
        cli.json(
            "finish", cli.file("run/plan.json"), Files.writeString(cli.file("board.txt"), log));

    Reference.assertClose("gamma", finished.get("gamma"), run.at("/result/gamma"), 1e-4);
    // A simulation says nothing new of the real noise. A finished experiment is tested as a whole.
    assertThat(run.get("warnings").toString()).contains("correlated");
    assertThat(finished.get("warnings").toString()).doesNotContain("correlated");
    assertThat(cli.json("verify", cli.file("controller.json")).get("valid").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tclab_random_steps_a.txt", "tclab_random_steps_b.txt"})
  void initAndIdentifyLeadToAPlan(String log) {
    cli.json("init", Cli.shared("logs/" + log));
    JsonNode identified = cli.json("identify", cli.file("problem.yaml"));
    JsonNode plan = cli.json("plan", cli.file("problem.yaml"), QUICK);

    assertThat(cli.run("identify", cli.file("problem.yaml")).out())
        .contains("but not with a controller scheduled");
    assertThat(identified.at("/whiteness/passed").asBoolean()).isTrue();
    JsonNode plain =
        cli.json(
            "identify",
            cli.file("problem.yaml"),
            "--set",
            "data.lags=0",
            "--set",
            "data.decimate=1");
    assertThat(plain.get("warnings").toString()).contains("correlated", "lags");
    assertThat(plan.get("gamma").asDouble()).isLessThan(identified.get("gammaNow").asDouble());
  }

  @Test
  void theHeaterThatNeverMovedIsNamedAndTheOtherWorksAlone() throws IOException {
    Path problem = problem("tclab_sine_q2_unexcited.csv", "states: [T1, T2], inputs: [Q1, Q2]");

    assertThat(cli.run("identify", problem).exits(2).err()).contains("\"Q2\"", "data.inputs");
    assertThat(
            cli.json("identify", problem, "--set", "data.inputs=[Q1]").get("gammaNow").isNumber())
        .isTrue();
  }

  @Test
  void aLogTooNoisyForAnyControllerGetsAdvice() throws IOException {
    Path problem = problem("tclab_noheader.txt", "time: 1, states: [4, 5], inputs: [2, 3]");

    JsonNode identified = cli.json("identify", problem);

    assertThat(identified.get("gammaNow").isNull()).isTrue();
    assertThat(identified.get("warnings").toString()).contains("times");
    assertThat(cli.run("plan", problem).exits(3).err()).contains("times");
  }

  private Path problem(String log, String columns) throws IOException {
    String file = Cli.JSON.writeValueAsString(Cli.shared("logs/" + log).toString());
    return Files.writeString(
        cli.file("problem.yaml"), "data: {files: [" + file + "], offset: true, " + columns + "}\n");
  }
}
