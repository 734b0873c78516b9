package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.HEATER;
import static io.github.dualgain.cli.Cli.STEP_TEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop's experiment through the commands. */
class LoopWorkflowTest extends InFolder {
  private static final List<String> SHORT =
      Cli.words(
          Cli.QUICK,
          "--set",
          "exploration.steps=300",
          "--set",
          "exploration.share=0.2",
          "--set",
          "performance.gamma=7.5");

  @Test
  void finishTakesALogThatTheUsersOwnSystemRecorded() throws IOException {
    JsonNode plan = cli.json("plan", HEATER, SHORT);
    List<String> probing = Files.readAllLines(cli.file("probing.csv"));
    StringBuilder log = new StringBuilder("time,power,temperature\n");
    Random random = new Random(1);
    double[] plant = new double[3];
    for (String line : probing.subList(2, probing.size())) {
      double input =
          plan.at("/holdingInput/0").asDouble()
              + Double.parseDouble(line.substring(line.indexOf(',') + 1));
      log.append(line, 0, line.indexOf(',') + 1)
          .append(input)
          .append(',')
          .append(55 + plant[2] + 0.1 * random.nextGaussian())
          .append('\n');
      for (int k = 0; k < 50; k++) {
        plant[1] += 0.1 * (0.7 * plant[0] - plant[1]) / 140;
        plant[2] += 0.1 * (plant[1] - plant[2]) / 20;
      }
      plant[0] = input - 50;
    }
    Path recorded = Files.writeString(cli.file("plc.csv"), log);

    JsonNode finished = cli.json("finish", cli.file("plan.json"), recorded);

    assertThat(probing).hasSize(302);
    assertThat(finished.get("met").asBoolean()).isTrue();
    assertThat(finished.get("gamma").asDouble()).isBetween(4.0, 7.5);
    cli.run("verify", cli.file("controller.json"), STEP_TEST, recorded).exits(0);
    assertThat(cli.run("verify", cli.file("controller.json"), recorded).exits(0).out())
        .contains("600 rows, the first logs' included");
    Files.writeString(recorded, log.toString().replace(",55.", ",56."));
    cli.run("verify", cli.file("controller.json"), recorded).exits(3);
  }

  @Test
  void anExperimentWithoutTheMeasuredLoadIsVerifiedToo() throws IOException {
    List<String> rows = Files.readAllLines(STEP_TEST);
    Random random = new Random(2);
    rows.replaceAll(row -> row + "," + (row.contains("power") ? "draught" : random.nextInt(9)));
    Files.write(cli.file("step.csv"), rows);
    Path problem = Files.copy(HEATER, cli.file("problem.yaml"));
    cli.run("simulate", problem, SHORT, "--set", "data.loads=draught", "--out", "sim");
    Path controller = cli.file("sim/controller.json");

    cli.run("verify", controller, cli.file("sim/simulated.csv")).exits(0);
    cli.run("verify", controller, cli.file("step.csv"), cli.file("sim/simulated.csv")).exits(0);
  }

  @Test
  void aKilledRunGoesOnWithItsControllersMemory() throws IOException {
    cli.run("simulate", HEATER, SHORT, "--set", "exploration.holding=certified", "--out", "sim");
    Path plan = cli.file("sim/plan.json");
    List<String> outputs =
        Files.readAllLines(cli.file("sim/simulated.csv")).stream()
            .skip(2)
            .map(row -> row.split(",", -1)[1])
            .toList();
    List<String> whole = drive(plan, "whole", outputs);

    List<String> resumed = new ArrayList<>(drive(plan, "parts", outputs.subList(0, 120)));
    resumed.addAll(drive(plan, "parts", outputs.subList(120, outputs.size())));

    assertThat(whole).hasSize(301);
    assertThat(resumed).hasSameSizeAs(whole);
    for (int k = 0; k < whole.size(); k++) {
      assertThat(Double.parseDouble(resumed.get(k)))
          .as("step %d", k)
          .isCloseTo(Double.parseDouble(whole.get(k)), within(1e-6));
    }
    cli.json("finish", plan, cli.file("parts/experiment.csv"));
  }

  @Test
  void anOutputBeyondItsLimitStopsTheRun() {
    JsonNode plan = cli.json("plan", HEATER, SHORT);

    Cli.Ran ran = cli.feed("55\n55.1\n91\n55\n", "run", cli.file("plan.json")).exits(3);

    assertThat(ran.out().lines()).hasSize(3).last().isEqualTo(plan.at("/holdingInput/0").asText());
    assertThat(ran.err()).contains("temperature", "limits");
  }

  @Test
  void aMissWritesTheNextPlanWithItsProbing() {
    cli.run(
        "simulate",
        HEATER,
        SHORT,
        "--set",
        "performance.gamma=5.5",
        "--set",
        "exploration.share=1",
        "--set",
        "exploration.steps=1000",
        "--out",
        "sim");
    Path few = cli.file("few");
    drive(
        cli.file("sim/plan.json"),
        "few",
        List.of(
            "55", "55.1", "54.9", "55", "55.1", "55", "54.9", "55", "55.1", "55", "54.9", "55",
            "55.1", "55"));

    JsonNode missed =
        cli.run("finish", cli.file("sim/plan.json"), few.resolve("experiment.csv"), "--json")
            .exits(3)
            .json();

    assertThat(missed.get("met").asBoolean()).isFalse();
    assertThat(Path.of(missed.get("nextPlan").asText())).exists();
    assertThat(cli.file("probing.csv")).exists();
  }

  @Test
  void theOtherCommandsTakeALoopProblem() {
    List<String> few =
        List.of("--set", "exploration.rehearsals=10", "--set", "exploration.steps=300");

    JsonNode points =
        cli.json("tradeoff", HEATER, few, "--points", 3, "--out", "out").get("points");
    JsonNode compared =
        cli.json(
            "compare",
            HEATER,
            SHORT,
            "--runs",
            3,
            "--true-plant",
            "--strategies",
            "redesign,none",
            "--out",
            "out");
    JsonNode exported = cli.json("export", HEATER, SHORT);
    JsonNode solved = cli.json("solvers", HEATER, SHORT, "--time-limit", 1);

    assertThat(points.get(1).get("cost").asDouble())
        .isPositive()
        .isLessThan(points.get(2).get("cost").asDouble());
    assertThat(compared.at("/strategies/0/gamma").asDouble())
        .isLessThan(compared.at("/strategies/1/gamma").asDouble());
    assertThat(exported.get("blocks").size()).isGreaterThan(20);
    assertThat(cli.json("solve", cli.file("design.dat-s")).get("status").asText())
        .isEqualTo("optimal");
    assertThat(solved.get("solvers").toString()).contains("\"Kp\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"heater_prbs.csv", "dcmotor_speed_closed_loop.csv", "tclab_random_steps_a.txt"})
  void aRealLogCanBeSimulatedFrom(String name) {
    cli.json("init", Cli.shared("logs/" + name), "--loop");

    JsonNode run =
        cli.run(
                "simulate",
                cli.file("problem.yaml"),
                "--set",
                "exploration.rehearsals=10",
                "--set",
                "exploration.steps=500",
                "--json")
            .json();

    assertThat(run.get("steps").asInt()).isEqualTo(500);
    assertThat(run.get("truePeak").asDouble()).isLessThan(run.at("/result/peak").asDouble());
    assertThat(run.get("trueGamma").asDouble()).isLessThan(run.at("/result/gamma").asDouble());
  }

  private List<String> drive(Path plan, String folder, List<String> outputs) {
    return cli.feed(String.join("\n", outputs), "run", plan, "--out", folder)
        .exits(0)
        .out()
        .lines()
        .toList();
  }
}
