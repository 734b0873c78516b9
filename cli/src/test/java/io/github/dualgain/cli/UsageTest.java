package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

class UsageTest extends InFolder {
  @Test
  void everyCommandAndOptionHasHelpAndIsInTheManual() throws IOException {
    String manual = Files.readString(Cli.ROOT.resolve("docs/commands.md"));
    Main.parser(new Options())
        .getSubcommands()
        .forEach(
            (name, command) -> {
              List<String> options =
                  command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
              assertThat(cli.run(name, "--help").exits(0).out())
                  .contains("dualgain " + name)
                  .contains(options);
              assertThat(manual).contains("`" + name).contains(options);
            });
    assertThat(cli.run("--help").exits(0).out()).contains("identify", "Exit codes");
    assertThat(cli.json("--version").has("version")).isTrue();
  }

  @Test
  void commonOptionsStandOnEitherSideOfTheCommand() {
    JsonNode plan =
        cli.run(
                "--json",
                "--set",
                "performance.gamma=3.3",
                "--strategy",
                "redesign",
                "--out",
                "a",
                QUICK,
                "plan",
                TWO_STATE,
                "--set",
                "exploration.steps=700")
            .exits(0)
            .json();

    assertThat(plan.get("gamma").asDouble()).isEqualTo(3.3);
    assertThat(plan.get("strategy").asText()).isEqualTo("redesign");
    assertThat(plan.at("/exploration/steps").asInt()).isEqualTo(700);
    assertThat(cli.file("a/plan.json")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seed 1                                  | 2 | Name a command
          plna P                                    | 2 | Did you mean plan
          plan                                      | 2 | PROBLEM
          plan P --sead 1                           | 2 | --seed
          plan P --seed x                           | 2 | --seed
          plan P --threads 0                        | 2 | --threads
          plan P --solver mosek                     | 2 | ojalgo-quad
          plan P --strategy best                    | 2 | redesign
          plan P --set delta=1.5                    | 2 | delta
          plan P --set noise=.nan                   | 2 | noise
          plan P --set performance.C=[[1,0,0]]      | 2 | performance.
          plan P --set performance.gama=3           | 2 | gamma
          plan P --out P                            | 2 | --out
          plan missing.yaml                         | 2 | missing.yaml
          plan P --set performance.gamma=1          | 3 | 2.584
          finish missing.json                       | 2 | missing.json
          verify missing.json                       | 2 | missing.json
          compare P --runs 0                        | 2 | runs
          tradeoff P --points 1                     | 2 | points
          solve missing.dat-s                       | 2 | missing.dat-s
          solve P                                   | 2 | line 1
          solve P --repeat 0                        | 2 | --repeat
          solve P --tolerance 2                     | 2 | tolerance
          solve P --time-limit NaN                  | 2 | --time-limit
          init P --set delta=0.1                    | 2 | data.header
          excite Q1                                 | 2 | Q1=0:100
          excite Q1=0:1 Q1=0:2                      | 2 | once
          excite Q1=5:1                             | 2 | limits
          """)
  void aFailureIsOneObjectAMessageAndItsCode(String line, int code, String message) {
    List<String> words =
        Arrays.stream(line.split(" "))
            .map(word -> word.equals("P") ? TWO_STATE.toString() : word)
            .toList();

    Cli.Ran ran = cli.run(words, "--json").exits(code);

    assertThat(ran.json().get("error").asText()).contains(message);
    assertThat(ran.err()).contains(message);
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void otherFailuresAreOurs() {
    assertThat(Exit.of(new IllegalArgumentException())).isEqualTo(Exit.FAILED);
    assertThat(Exit.of(new OutOfMemoryError())).isEqualTo(Exit.FAILED);
    assertThat(Exit.explain(new OutOfMemoryError())).contains("-Xmx");
  }

  @Test
  void aReportThatFailsIsAWarning() {
    Result result = new Result();

    new Folder(Path.of("out"), cli.directory(), result, "dualgain")
        .writeReport(
            TWO_STATE,
            reports -> {
              throw new ArithmeticException("overflow");
            });

    assertThat(result.warnings()).singleElement().asString().contains("report.html", "overflow");
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    Cli.Ran watched = cli.onTerminal("identify", TWO_STATE).exits(0);
    Cli.Ran piped = cli.run("identify", TWO_STATE).exits(0);

    assertThat(watched.err()).contains("Reading the logs").endsWith(" \r");
    assertThat(piped.err()).isEmpty();
    assertThat(piped.out())
        .isEqualTo(watched.out())
        .startsWith("The data certify gamma 5.057 now.");
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String tag) {
    String expected = cli.run("simulate", TWO_STATE, QUICK).out();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(cli.run("simulate", TWO_STATE, QUICK).out()).isEqualTo(expected).contains("4.6");
    } finally {
      Locale.setDefault(before);
    }
  }
}
