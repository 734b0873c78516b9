package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kind of report in a browser, against the log and the command's own JSON. */
class ReportTest extends InBrowser {
  private static final String FIRST = "<script>";
  private static final String SECOND = "</script>&lt;<img src=x>";
  private static final String INPUT = "Flow (l/min)";
  private static final String GAIN = "Gain from the disturbance to the output";
  private static final String PROGRESS = "A new design on the data so far";

  private List<String> problem;
  private Path log;

  @BeforeEach
  void renameTheExamplesColumns() throws IOException {
    List<String> lines =
        new ArrayList<>(Files.readAllLines(TWO_STATE.resolveSibling("initial.csv")));
    lines.set(0, lines.get(0).replace("x1", FIRST).replace("x2", SECOND).replace("u1", INPUT));
    log = Files.write(cli.file("initial.csv"), lines);
    problem =
        Cli.words(
            Files.copy(TWO_STATE, cli.file("a &lt; b.yaml")),
            "--set",
            "data.states=['" + FIRST + "', '" + SECOND + "']",
            "--set",
            "data.inputs=['" + INPUT + "']",
            "--set",
            "exploration.steps=300");
  }

  @Test
  void identifyShowsTheLogTheModelAndTheBound() throws IOException {
    JsonNode result = report(7, "identify", problem);

    assertThat(text("h1")).contains("5.057", "2.584");
    assertThat(text(".masthead")).contains("a &lt; b.yaml");
    assertNamesAreText();
    // The log holds runs of seven rows: a run number, both states and the input.
    List<double[]> rows = rows(log);
    Browser.Series state = browser.series(FIRST, "State");
    Browser.Series prediction = browser.series(FIRST, "Prediction");
    assertThat(state.y()).hasSize(result.get("samples").asInt());
    for (int step = 0; step < state.y().size(); step++) {
      double[] from = rows.get(step + step / 6);
      double predicted =
          result.at("/A/0/0").asDouble() * from[1]
              + result.at("/A/0/1").asDouble() * from[2]
              + result.at("/B/0/0").asDouble() * from[3];
      assertThat(state.y().get(step)).isCloseTo(rows.get(step + step / 6 + 1)[1], within(1e-3));
      assertThat(prediction.y().get(step)).isCloseTo(predicted, within(1e-3));
    }
    double bound = result.get("gammaNow").asDouble();
    assertThat(rules(GAIN)).singleElement().satisfies(rule -> assertClose(rule, bound));
    assertThat(browser.series(GAIN, "Random plants on the edge").highest()).isLessThan(bound);
    assertThat(browser.series(GAIN, "Worst plant found").highest()).isBetween(0.8 * bound, bound);
  }

  @Test
  void theSetFollowsThePickedPair() throws IOException {
    JsonNode result = report(7, "identify", problem);

    JsonNode outline =
        browser.evaluate(
            """
            (figure => {
              const picker = figure.querySelector('select');
              picker.selectedIndex = 5;
              picker.dispatchEvent(new Event('change'));
              return figure.querySelector('.plot').plot.outlines[0].map(([x, y]) => x);
            })(document.querySelector('.sets'))""");

    // The error bound of an entry of B is σ √(c / r), where r is the sum of the squares of the
    // input that the states leave unexplained.
    double[][] sums = new double[3][3];
    List<double[]> rows = rows(log);
    for (int k = 0; k < rows.size(); k++) {
      for (int entry = 0; entry < 9 && k % 7 < 6; entry++) {
        sums[entry / 3][entry % 3] += rows.get(k)[1 + entry / 3] * rows.get(k)[1 + entry % 3];
      }
    }
    double explained =
        (sums[1][1] * sums[0][2] * sums[0][2]
                - 2 * sums[0][1] * sums[0][2] * sums[1][2]
                + sums[0][0] * sums[1][2] * sums[1][2])
            / (sums[0][0] * sums[1][1] - sums[0][1] * sums[0][1]);
    double reach =
        0.5 * Math.sqrt(result.get("confidenceConstant").asDouble() / (sums[2][2] - explained));
    double[] across = outline.valueStream().mapToDouble(JsonNode::asDouble).sorted().toArray();
    assertClose(across[0], result.at("/B/1/0").asDouble() - reach);
    assertClose(across[across.length - 1], result.at("/B/1/0").asDouble() + reach);
    assertThat(text(".sets .x-label")).contains("B[2,1]", INPUT, SECOND);
  }

  @Test
  void aLongLogIsThinnedButKeepsItsPeak() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    StringBuilder text = new StringBuilder("time (ms),level,valve\n");
    double level = 0;
    for (int k = 0; k < 50_000; k++) {
      double valve = random.nextGaussian();
      text.append(100 * k + "," + (k == 31_415 ? 25 : level) + "," + valve + "\n");
      level = 0.5 * level + valve + 0.1 * random.nextGaussian();
    }
    Files.writeString(log, text);
    Path file =
        Files.writeString(
            cli.file("long.yaml"),
            "data: {files: [initial.csv], time: time, states: [level], inputs: [valve]}");

    report(5, "identify", file);

    Browser.Series drawn = browser.series("level", "State");
    assertThat(drawn.y()).hasSizeLessThan(5000);
    assertThat(drawn.highest()).isEqualTo(25);
    assertThat(drawn.x().get(drawn.y().indexOf(25.0))).isCloseTo(3141.5, within(1e-3));
    assertThat(text("main")).contains("Time (s)", "Frequency (Hz)", "Thinned");
  }

  @Test
  void planShowsTheProbingWithinItsLimits() {
    JsonNode plan =
        report(7, "plan", problem, QUICK, "--set", "limits.inputs=[[-30, 40]]", redesign());

    assertNamesAreText();
    assertThat(text("h1")).contains("300 steps", "γ = 4.");
    assertThat(rules(INPUT)).containsExactly(-30.0, 40.0);
    assertThat(browser.series(INPUT, "Input").y()).hasSize(300).allMatch(u -> u >= -30 && u <= 40);
    assertThat(rules("Certified γ")).containsExactly(plan.get("gamma").asDouble());
    assertClose(browser.series("Certified γ", PROGRESS).y().get(0), 5.05609);
    assertThat(text(".sets .legend")).contains("Δ0", "Δs", "Δu");
  }

  @Test
  void simulateAndFinishShowTheExperimentAndItsResult() throws IOException {
    JsonNode run = report(8, "simulate", problem, QUICK, redesign());

    assertThat(text("header")).contains("Target met", "simulated");
    assertThat(browser.series(GAIN, "Simulated plant").highest())
        .isCloseTo(run.get("trueGamma").asDouble(), withinPercentage(0.5));
    assertThat(text(".sets .legend")).contains("Simulated plant");
    assertShowsResult(run.get("result"));

    JsonNode finished =
        report(8, "finish", cli.file("out/plan.json"), cli.file("out/simulated.csv"));

    assertThat(text(".sets .legend")).doesNotContain("Simulated plant");
    assertShowsResult(finished);
  }

  @Test
  void aMissOpensWithWhatWouldDo() {
    cli.run("simulate", problem, "--strategy", "none", "--out", "out").exits(3);
    open(4);

    assertThat(text("header")).contains("Target missed", "5.057", "more steps");
  }

  @Test
  void dataThatCertifyNothingGetAReportToo() {
    report(6, "identify", problem, "--set", "noise=50");

    assertThat(text("header")).contains("no controller yet", "times");
  }

  @Test
  void compareShowsABarForEachStrategy() {
    JsonNode strategies =
        report(0, "compare", problem, QUICK, "--runs", 8, "--strategies", "redesign,white,none")
            .get("strategies");

    JsonNode bars =
        browser.evaluate(
            "[...document.querySelectorAll('.bar i')].map(bar =>"
                + " bar.getBoundingClientRect().width / bar.parentNode.getBoundingClientRect().width)");
    double dearest =
        strategies.findValues("totalCost").stream()
            .mapToDouble(JsonNode::asDouble)
            .max()
            .orElseThrow();
    assertThat(bars).hasSize(6);
    for (int k = 0; k < 3; k++) {
      JsonNode strategy = strategies.get(k);
      assertThat(bars.get(k).asDouble())
          .isCloseTo(strategy.get("success").asDouble(), within(0.01));
      assertThat(bars.get(3 + k).asDouble())
          .isCloseTo(strategy.get("totalCost").asDouble() / dearest, within(0.01));
    }
  }

  @Test
  void tradeoffDrawsItsPoints() {
    JsonNode points = report(1, "tradeoff", problem, QUICK, "--points", 4).get("points");

    Browser.Series plans = browser.series("Cost a step", "Plans");
    assertThat(plans.x()).hasSize(3);
    for (int k = 0; k < 3; k++) {
      assertClose(plans.x().get(k), points.get(3 - k).get("gamma").asDouble());
      assertClose(plans.y().get(k), points.get(3 - k).get("fullCost").asDouble());
    }
  }

  @Test
  void solversDrawsEachConvergence() throws IOException {
    Path program = Files.writeString(cli.file("program.dat-s"), SolveTest.PROGRAM);

    JsonNode solvers = report(2, "solvers", program).get("solvers");

    assertThat(solvers)
        .filteredOn(solver -> solver.get("available").asBoolean())
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(
            solver -> {
              Browser.Series gap =
                  browser.series("Relative duality gap", solver.get("name").asText());
              assertThat(gap.x().get(gap.x().size() - 1))
                  .isCloseTo(solver.get("iterations").asDouble(), within(1.0));
              assertThat(gap.last()).isLessThan(1e-5);
            });

    report(0, "solvers");
    assertThat(text("table")).contains("native", "ojalgo-quad");
  }

  private static List<String> redesign() {
    return List.of(
        "--strategy", "redesign", "--set", "performance.gamma=4", "--set", "exploration.share=0.3");
  }

  private void assertShowsResult(JsonNode result) throws IOException {
    assertNamesAreText();
    assertThat(rules(GAIN)).containsExactly(result.get("gamma").asDouble());
    assertClose(
        browser.series("Certified γ", PROGRESS).last(),
        result.at("/controllers/redesigned/gamma").asDouble());
    List<double[]> rows = rows(cli.file("out/simulated.csv"));
    List<Double> inputs = browser.series(INPUT, "Input").y();
    assertThat(inputs).hasSize(300);
    for (int k = 0; k < inputs.size(); k++) {
      assertThat(inputs.get(k)).isCloseTo(rows.get(k)[rows.get(k).length - 1], within(1e-3));
    }
  }

  private void assertNamesAreText() {
    assertThat(browser.evaluate("[...document.querySelectorAll('.y-label')].map(p => p.innerText)"))
        .map(JsonNode::asText)
        .contains(FIRST, SECOND, INPUT);
    assertThat(browser.evaluate("[...document.querySelectorAll('th')].map(th => th.innerText)"))
        .map(JsonNode::asText)
        .contains(FIRST, SECOND, INPUT);
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(0.1));
  }

  /** The rows of numbers in a log. An empty cell is NaN. */
  private static List<double[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("\\d.*"))
        .map(
            line ->
                Arrays.stream(line.split(",", -1))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray())
        .toList();
  }
}
