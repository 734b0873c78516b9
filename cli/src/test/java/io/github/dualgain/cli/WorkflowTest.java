package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkflowTest extends InFolder {
  private static final List<String> SAFE =
      Cli.words(
          TWO_STATE,
          QUICK,
          "--strategy",
          "redesign",
          "--set",
          "performance.gamma=3.2",
          "--set",
          "exploration.share=0.3");

  @Test
  void simulateHasItsFieldsAndWritesNothingUnasked() {
    JsonNode run = cli.json("simulate", TWO_STATE, "--set", "exploration.rehearsals=30");

    assertThat(
            List.of(
                "/plan/gamma",
                "/plan/cost",
                "/plan/share",
                "/plan/assurance",
                "/plan/exploration/gain/0/1",
                "/plan/exploration/covariance/0/0",
                "/plan/exploration/steps",
                "/plan/scheduled/K/0/1",
                "/plan/scheduled/Ks/0/1",
                "/result/gamma",
                "/result/probability",
                "/result/gain/0/1",
                "/result/controllers/scheduled/gain/0/1",
                "/result/controllers/scheduled/gamma",
                "/result/controllers/redesigned/probability",
                "/trueGamma"))
        .allMatch(pointer -> run.at(pointer).isNumber());
    assertThat(run.at("/plan/strategy").asText()).isEqualTo("scheduled");
    assertThat(run.get("totalCost").asDouble())
        .isCloseTo(1000 * run.get("realisedCost").asDouble(), withinPercentage(1e-6));
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void finishAndVerifyAgreeWithTheSimulation() throws IOException {
    JsonNode run = cli.json("simulate", SAFE, "--out", "run");
    Path log = cli.file("run/simulated.csv");
    JsonNode finished = cli.json("finish", cli.file("run/plan.json"), log, "--out", "done");
    Path controller = cli.file("done/controller.json");

    Reference.assertClose("gamma", finished.get("gamma"), run.at("/result/gamma"), 1e-6);
    assertThat(cli.file("done").toFile().list())
        .containsExactlyInAnyOrder(
            "controller.json", "controller.mat", "controller.h", "report.html");
    assertThat(cli.run("verify", controller).exits(0).out())
        .startsWith("Valid")
        .contains("assumes");
    assertThat(cli.run("verify", cli.file("run/controller.json")).exits(0).out())
        .contains("simulated data");
    Path first = TWO_STATE.resolveSibling("initial.csv");
    cli.run("verify", controller, first, log).exits(0);
    cli.run("verify", controller, first).exits(3);

    ObjectNode changed = (ObjectNode) Cli.JSON.readTree(controller.toFile());
    Cli.JSON.writeValue(controller.toFile(), changed.put("gamma", 2.0));
    assertThat(cli.run("verify", controller, "--json").exits(3).json().get("valid").asBoolean(true))
        .isFalse();
  }

  @Test
  void aMissKeepsTheControllerAndThePlanAndWritesTheNext() throws IOException {
    cli.json("simulate", SAFE, "--out", ".");
    Files.delete(cli.file("controller.json"));
    String plan = Files.readString(cli.file("plan.json"));
    Path cut =
        Files.write(
            cli.file("cut.csv"), Files.readAllLines(cli.file("simulated.csv")).subList(0, 30));

    Cli.Ran ran = cli.run("finish", cli.file("plan.json"), cut, "--json").exits(3);

    assertThat(ran.err()).contains("more steps");
    assertThat(ran.json().get("met").asBoolean(true)).isFalse();
    assertThat(ran.json().get("nextPlan").asText()).endsWith("plan-2.json");
    assertThat(cli.file("plan.json")).hasContent(plan);
    cli.run("verify", cli.file("controller.json")).exits(0);

    cli.json("simulate", SAFE, "--out", "more", "--seed", 1);
    assertThat(
            cli.json("finish", cli.file("plan-2.json"), cli.file("more/simulated.csv"))
                .get("met")
                .asBoolean())
        .isTrue();
  }

  @Test
  void aMissInSimulationExitsWithThree() {
    Cli.Ran ran = cli.run("simulate", TWO_STATE, "--strategy", "none", "--out", "run").exits(3);

    assertThat(ran.out()).startsWith("Target missed");
    assertThat(ran.out()).contains("gamma 5.057 is certified");
    assertThat(ran.err()).contains("more steps");
    assertThat(cli.file("run/controller.json")).exists();
  }

  @Test
  void aPlantThatRunsAwayIsAMissWithNoController() {
    Cli.Ran ran =
        cli.run(
                "simulate",
                SAFE,
                "--set",
                "plant={A: [[1.5, 0], [0, 0.2]], B: [[0], [1]]}",
                "--json")
            .exits(3);

    assertThat(ran.json().at("/result/met").asBoolean(true)).isFalse();
    assertThat(ran.json().at("/result/gamma").isNull()).isTrue();
    assertThat(ran.err()).contains("no controller", "check that plant");
  }

  @Test
  void onlyAPlanWithNoStepsIsFinishedWithNoLog() {
    cli.json("plan", SAFE);
    assertThat(cli.run("finish", cli.file("plan.json")).exits(2).err()).contains("experiment.csv");

    cli.json("plan", TWO_STATE, "--set", "performance.gamma=6");
    assertThat(cli.json("finish", cli.file("plan.json")).get("gamma").asDouble())
        .isCloseTo(5.05609, withinPercentage(0.1));
  }

  @Test
  void anEasyTargetNeedsNoProbing() {
    assertThat(cli.run("plan", TWO_STATE, QUICK, "--strategy", "redesign").exits(0).out())
        .contains("No probing is needed");
  }

  @Test
  void aPlansSettingsAreFinal() {
    cli.json("plan", SAFE);
    Path plan = cli.file("plan.json");

    assertThat(cli.run("finish", plan, "--set", "delta=0.1").exits(2).err())
        .contains("--set delta");
    assertThat(cli.run("run", plan, "--strategy", "paper").exits(2).err())
        .contains("--strategy paper");
    cli.run("run", plan, "--strategy", "redesign").exits(0);
  }

  @Test
  void aRealExperimentKeepsItsPlan() throws IOException {
    cli.json("plan", SAFE);
    cli.feed("0 0\n", "run", cli.file("plan.json")).exits(0);
    String plan = Files.readString(cli.file("plan.json"));

    cli.run("simulate", SAFE, "--out", ".").exits(2);
    cli.json("plan", TWO_STATE, QUICK);

    assertThat(cli.file("replaced-plan-2.json")).hasContent(plan);
  }

  @Test
  void thePaperShowsBothCostsItsScalarsAndHowItsForecastHeld() {
    assertThat(
            cli.run(
                    "simulate",
                    TWO_STATE,
                    QUICK,
                    "--strategy",
                    "paper",
                    "--set",
                    "performance.gamma=5")
                .exits(0)
                .out())
        .contains("63.8", "full cost", "lambdaU", "forecastRatio");
  }

  @Test
  void aQuadraticSpecificationExplainsItsGamma() {
    Cli.Ran ran =
        cli.run(
            "plan",
            TWO_STATE,
            QUICK,
            "--set",
            "performance.gamma=null",
            "--set",
            "performance.Qp=[[-16,0],[0,-16]]",
            "--set",
            "performance.Sp=[[0.1,0,0],[0,0,0]]",
            "--set",
            "performance.Rp=[[1,0,0],[0,1,0],[0,0,1]]");

    assertThat(ran.exits(0).out()).contains("toward gamma 1,", "normalised gain");
  }

  @Test
  void compareGivesNullWithoutAPlanAndDoesNotDependOnTheThreads() {
    List<String> line =
        Cli.words(
            "compare",
            TWO_STATE,
            "--runs",
            10,
            "--set",
            "exploration.rehearsals=10",
            "--set",
            "performance.gamma=3.2");
    JsonNode alone = cli.json(line, "--threads", 1).get("strategies");

    assertThat(alone.findValuesAsText("name"))
        .contains("paper", "scheduled", "redesign", "rounds", "white", "fixed-mean", "none");
    assertThat(alone)
        .allSatisfy(
            entry -> {
              boolean belowFloor =
                  List.of("paper", "scheduled").contains(entry.get("name").asText());
              assertThat(List.of("success", "totalCost", "steps"))
                  .allMatch(
                      field ->
                          belowFloor ? entry.get(field).isNull() : entry.get(field).isNumber());
            });
    assertThat(cli.json(line, "--threads", 3, "--out", "out").get("strategies")).isEqualTo(alone);
    assertThat(cli.file("out/report.html")).exists();
    assertThat(cli.json(line, "--true-plant", "--strategies", "none").get("strategies")).hasSize(1);
    cli.run(line, "--true-plant", "--set", "plant=null").exits(2);
  }

  @Test
  void aLowerGammaCostsMore() {
    JsonNode points =
        cli.json("tradeoff", TWO_STATE, QUICK, "--points", 4, "--out", "out").get("points");

    assertThat(points.findValues("gamma")).map(gamma -> -gamma.asDouble()).hasSize(4).isSorted();
    assertThat(points.findValues("cost")).map(JsonNode::asDouble).isSorted();
    assertThat(points.at("/3/cost").asDouble()).isGreaterThan(points.at("/1/cost").asDouble());
    assertThat(cli.file("out/report.html")).exists();
  }

  @Test
  void initReplacesNothing() throws IOException {
    Path log = TWO_STATE.resolveSibling("initial.csv");
    cli.json("init", log);
    assertThat(cli.json("identify", cli.file("problem.yaml"), "--out", "out").get("A")).hasSize(2);
    assertThat(cli.file("out/report.html")).exists();

    Files.writeString(cli.file("problem.yaml"), "mine");
    cli.run("init", log).exits(2);
    assertThat(cli.file("problem.yaml")).hasContent("mine");
  }

  @Test
  void theFirstExperimentKeepsToItsLimits() throws IOException {
    List<String> line =
        Cli.words("excite", "heater=20:80", "valve=-1:1", "--steps", 40, "--hold", 2, "--binary");
    cli.json(line);
    List<String> rows = Files.readAllLines(cli.file("excitation.csv"));

    assertThat(rows.get(rows.size() - 41)).endsWith("heater,valve");
    assertThat(rows.subList(rows.size() - 40, rows.size()))
        .allMatch(row -> row.matches("(.*,)?[28]0(\\.0)?,-?1(\\.0)?"));
    cli.run(line).exits(2);
  }
}
