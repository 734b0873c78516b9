package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolveTest extends InFolder {
  /** Minimise x + y with [x 2; 2 y] ⪰ 0: the optimum is 4, at x = y = 2. */
  static final String PROGRAM = "2\n1\n2\n1 1\n0 1 1 2 -2\n1 1 1 1 1\n2 1 2 2 1\n";

  @Test
  void solvesAFile() throws IOException {
    JsonNode solved = cli.json("solve", write(PROGRAM), "--repeat", 3, "--tolerance", 1e-10);

    assertThat(solved.get("status").asText()).isEqualTo("optimal");
    assertThat(solved.get("objective").asDouble()).isCloseTo(4, within(1e-8));
    assertThat(solved.at("/bounds/0").asDouble()).isBetween(4 - 1e-8, 4.0);
    assertThat(solved.at("/bounds/1").asDouble()).isBetween(4.0, 4 + 1e-8);
    assertThat(solved.at("/x/1").asDouble()).isCloseTo(2, within(1e-4));
    assertThat(solved.get("iterations").asInt()).isPositive();
    assertThat(solved.get("seconds").asDouble()).isPositive();
    assertThat(solved.get("dimacs"))
        .hasSize(6)
        .allMatch(error -> error.isNumber() && error.asDouble() <= 1e-10);
  }

  @Test
  void aVerdictIsDoneAndNoVerdictIsAFailure() throws IOException {
    JsonNode infeasible =
        cli.json("solve", write("1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n"));
    assertThat(infeasible.get("status").asText()).isEqualTo("infeasible");
    assertThat(infeasible.get("bounds")).hasToString("[null,null]");
    assertThat(infeasible.get("objective").isNull()).isTrue();

    assertThat(cli.run("solve", write("1\n1\n1\n-1\n1 1 1 1 1\n")).exits(0).out())
        .startsWith("Unbounded");

    Path hard = Cli.ROOT.resolve("benchmarks/sdp/design3.dat-s");
    JsonNode failed = cli.run("solve", hard, "--iteration-limit", 1, "--json").exits(1).json();
    assertThat(failed.get("status").asText()).isEqualTo("failed");
  }

  @Test
  void saysWhenTheObjectiveIsNotToBeTrustedAndWhoAnswered() throws IOException {
    JsonNode early =
        cli.json("solve", write(PROGRAM), "--solver", "ojalgo", "--iteration-limit", 2);
    assertThat(early.get("warnings").toString()).contains("Do not trust the objective");

    assertThat(cli.run("solve", write(PROGRAM), "--solver", "auto").exits(0).out())
        .contains("Proved: the optimum is between 3.99999", "auto, with the answer of native,");
  }

  @Test
  void listsTheBackEnds() {
    assertThat(cli.json("solvers").findValuesAsText("name"))
        .containsExactly("auto", "csdp", "native", "ojalgo", "ojalgo-convex", "ojalgo-quad");
  }

  @Test
  void comparesTheBackEndsOnAnSdpaFile() throws IOException {
    JsonNode table = cli.json("solvers", write(PROGRAM), "--out", "out");

    assertThat(table.get("solvers"))
        .filteredOn(entry -> entry.get("available").asBoolean())
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(
            entry -> {
              assertThat(entry.get("objective").asDouble()).isCloseTo(4, within(1e-5));
              assertThat(entry.get("correctDigits").asDouble()).isGreaterThan(5);
            });
    assertThat(cli.file("out/report.html")).content().contains("ojalgo-quad");
    assertThat(cli.run("solvers", write("1\n1\n1\n-1\n1 1 1 1 1\n")).exits(0).out())
        .startsWith("The program is unbounded.");
  }

  @Test
  void theExportedProgramIsTheOneThatSolversCompares() {
    List<String> problem = Cli.words(TWO_STATE, QUICK, "--strategy", "redesign");
    cli.json("export", problem);
    double exported = cli.json("solve", cli.file("design.dat-s")).get("objective").asDouble();

    JsonNode own = cli.json("solvers", problem).at("/solvers/2");

    assertThat(own.get("name").asText()).isEqualTo("native");
    assertThat(own.get("objective").asDouble()).isCloseTo(exported, within(1e-5));
    assertThat(own.at("/gainDifferences/covariance").asDouble(-1)).isBetween(0.0, 1e-3);
  }

  private Path write(String program) throws IOException {
    return Files.writeString(cli.file("program.dat-s"), program);
  }
}
