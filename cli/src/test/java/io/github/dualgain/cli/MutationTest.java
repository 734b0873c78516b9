package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A damaged file gets a result or a refusal, and never a failure of ours. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest extends InFolder {
  private static final int MUTANTS = Integer.getInteger("dualgain.mutants", 60);
  private static final Pattern WORD = Pattern.compile("[\\w.+-]+");
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "2",
          "0.5",
          "1e300",
          "-1e300",
          "1e-300",
          "1e999",
          "NaN",
          "null",
          "true",
          "x",
          "[]",
          "{}",
          "[[1]]",
          "\"",
          "99999999999",
          "*a",
          "\n",
          ",");

  private Path problem;

  @BeforeEach
  void copyTheExample() throws IOException {
    problem = Files.copy(TWO_STATE, cli.file("problem.yaml"));
    Files.copy(TWO_STATE.resolveSibling("initial.csv"), cli.file("initial.csv"));
  }

  @Test
  void logs() throws IOException {
    assertThat(codes(cli.file("initial.csv"), "identify", problem)).isSubsetOf(0, 2).contains(0);
  }

  @Test
  void problemFiles() throws IOException {
    assertThat(codes(problem, "plan", problem, QUICK, "--strategy", "redesign")).contains(0, 2);
  }

  @Test
  void plansAndControllers() throws IOException {
    cli.json(
        "simulate",
        problem,
        QUICK,
        "--set",
        "exploration.share=0.5",
        "--set",
        "exploration.steps=100",
        "--out",
        "run");
    Path plan = cli.file("run/plan.json");
    Path controller = cli.file("run/controller.json");

    assertThat(codes(plan, "finish", plan, cli.file("run/simulated.csv"))).contains(2);
    assertThat(codes(controller, "verify", controller)).contains(2, 3);
  }

  @Test
  void sdpaFiles() throws IOException {
    Path file = Files.writeString(cli.file("program.dat-s"), SolveTest.PROGRAM);

    assertThat(codes(file, "solve", file)).contains(0, 2);
  }

  /** Runs a command on mutants of one file, and gives the exit codes that came up. */
  private Set<Integer> codes(Path file, Object... command) throws IOException {
    String original = Files.readString(file, ISO_8859_1);
    cli.run(command).exits(0);
    Set<Integer> codes = new HashSet<>();
    for (int seed = 0; seed < MUTANTS; seed++) {
      Files.writeString(file, mutant(original, new SplittableRandom(seed)), ISO_8859_1);
      Cli.Ran ran = cli.run(Cli.words(command), "--json");
      // A well-formed program that a solver cannot decide is a result too.
      boolean undecided = ran.json().path("status").asText().equals("failed");
      assertThat(undecided ? 0 : ran.code()).as("seed %d: %s", seed, ran.err()).isIn(0, 2, 3);
      assertThat(ran.err()).as("seed %d", seed).doesNotContain("Exception", "\tat ");
      codes.add(ran.code());
    }
    return codes;
  }

  private static String mutant(String text, SplittableRandom random) {
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + random.nextInt(1, 40));
    List<MatchResult> words = WORD.matcher(text).results().toList();
    MatchResult word = words.get(random.nextInt(words.size()));
    return switch (random.nextInt(8)) {
      case 0 -> text.substring(0, at);
      case 1 -> text.substring(0, at) + text.substring(end);
      case 2 -> text.substring(0, end) + text.substring(at);
      case 3 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
      default ->
          text.substring(0, word.start())
              + WORDS.get(random.nextInt(WORDS.size()))
              + text.substring(word.end());
    };
  }
}
