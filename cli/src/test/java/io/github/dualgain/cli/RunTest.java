package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest extends InFolder {
  private static final int STEPS = 200;

  @Test
  void takesAnySeparatorAndGoesOnAfterAPause() throws IOException {
    Path plan = plan();
    List<String> whole =
        cli.feed("0.5,1\n".repeat(5), "run", plan, "--out", "whole")
            .exits(0)
            .out()
            .lines()
            .toList();

    Cli.Ran first = cli.feed("\uFEFF0.5, 1\r\n 0.5\t1 \n0,5;1\n", "run", plan).exits(0);
    Cli.Ran second = cli.feed("[5e-1, +1.]\n0.5 1", "run", plan, "--json").exits(0);

    assertThat(whole).hasSize(5).doesNotHaveDuplicates();
    assertThat(first.out().lines()).containsExactlyElementsOf(whole.subList(0, 3));
    // The state after the third input was never logged, so that step is made again.
    assertThat(second.out().lines()).containsExactlyElementsOf(whole.subList(2, 4));
    assertThat(second.err()).contains("step 3 of 200");
    assertThat(first.err()).contains("Paused after 3 of 200 steps");
    assertThat(rows()).hasSize(5);
  }

  @Test
  void clipsAndEndsWithTheHoldingInput() throws IOException {
    Path plan = plan();

    List<String> inputs =
        cli.feed("40,40\n".repeat(STEPS + 9), "run", plan).exits(0).out().lines().toList();

    assertThat(inputs).hasSize(STEPS + 1).endsWith("0.0");
    assertThat(inputs.subList(0, STEPS)).containsOnly("-20.0");
    List<String> complete = rows();
    assertThat(complete).hasSize(STEPS + 1);
    assertThat(cli.feed("1,1\n1,1\n", "run", plan).exits(0).out()).isEqualTo("0.0\n");
    assertThat(rows()).isEqualTo(complete);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nan,1   | 2 | "x1"
          1 1e999 | 2 | "x2"
          1,2,3   | 2 | 2 numbers
          1,,2    | 2 | 2 numbers
          1f,2    | 2 | 2 numbers
          ''      | 2 | 2 numbers
          1,51    | 3 | beyond its limits
          """)
  void aBadStateGetsTheHoldingInputAndEndsTheRun(String line, int code, String message) {
    Cli.Ran ran = cli.feed("1,1\n" + line + "\n1,1\n", "run", plan()).exits(code);

    assertThat(ran.out().lines()).hasSize(2).endsWith("0.0");
    assertThat(ran.err()).contains("line 2", message, "holding input");
    assertThat(cli.feed("1,1\n", "run", cli.file("plan.json")).exits(0).err())
        .contains("Paused after");
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThat(cli.feed("1".repeat(1 << 20), "run", plan()).exits(2).err()).hasSizeLessThan(1000);
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aKilledRunLosesAtMostOneStepAndStillGivesACertificate() throws Exception {
    Path plan = plan();
    SplittableRandom random = new SplittableRandom(7);
    double[] state = new double[2];
    int killedAt = random.nextInt(10, STEPS - 10);

    Process killed = start(plan);
    drive(killed, state, killedAt, random);
    send(killed, state);
    killed.destroyForcibly().waitFor();
    List<String> kept = rows();
    assertThat(kept.size()).isBetween(killedAt, killedAt + 1);

    Process resumed = start(plan);
    int answers = drive(resumed, state, 2 * STEPS, random);
    assertThat(resumed.waitFor()).isZero();
    assertThat(killedAt + answers - 1).isBetween(STEPS - 1, STEPS + 1);
    assertThat(rows()).startsWith(kept.toArray(String[]::new));

    Path log = cli.file("experiment.csv");
    assertThat(cli.json("finish", plan, log).get("met").asBoolean()).isTrue();
    cli.run("verify", cli.file("controller.json"), TWO_STATE.resolveSibling("initial.csv"), log)
        .exits(0);
  }

  private Path plan() {
    cli.json(
        "plan",
        TWO_STATE,
        QUICK,
        "--strategy",
        "redesign",
        "--set",
        "performance.gamma=4",
        "--set",
        "exploration.share=0.2",
        "--set",
        "exploration.steps=" + STEPS,
        "--set",
        "limits={inputs: [[-20, 20]], states: [[-50, 50], [-50, 50]]}");
    return cli.file("plan.json");
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(cli.file("experiment.csv")).stream()
        .filter(line -> line.matches("\\d.*"))
        .toList();
  }

  private Process start(Path plan) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new ProcessBuilder(
            Cli.words(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                plan))
        .directory(cli.directory().toFile())
        .redirectError(cli.file("errors.txt").toFile())
        .start();
  }

  /** Plays the example's plant for at most this many answers, and gives their number. */
  private static int drive(Process run, double[] state, int most, SplittableRandom random)
      throws IOException {
    BufferedReader answers = run.inputReader();
    for (int k = 0; k < most; k++) {
      send(run, state);
      double input = Double.parseDouble(answers.readLine());
      state[0] = 0.9 * state[0] + 0.5 * state[1] + 0.5 * random.nextGaussian();
      state[1] = 0.8 * state[1] + input + 0.5 * random.nextGaussian();
      if (input == 0) {
        return k + 1;
      }
    }
    return most;
  }

  private static void send(Process run, double[] state) throws IOException {
    Writer states = run.outputWriter();
    states.write(state[0] + " " + state[1] + "\n");
    states.flush();
  }
}
