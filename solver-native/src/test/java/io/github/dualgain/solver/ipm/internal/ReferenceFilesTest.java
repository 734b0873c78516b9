package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole SDPA files, against published optima and against what CSDP 6.2 reaches. */
class ReferenceFilesTest {
  @ParameterizedTest
  @CsvSource({
    "design3, 44.905357, 2.13e-7",
    "design6, 66984.357, 4.78e-6",
    "design10, 2219.9729, 1.13e-6",
    "design15, 5358.8691, 4.24e-6"
  })
  void isTenTimesAsAccurateAsCsdpOnDesigns(String name, double csdpObjective, double csdpError) {
    Solution solution =
        solve(Path.of(System.getProperty("dualgain.root"), "benchmarks", "sdp", name + ".dat-s"));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.dimacs().worst()).isLessThan(csdpError / 10);
    assertThat(solution.objective()).isCloseTo(csdpObjective, withinPercentage(1e-3));
  }

  @TestFactory
  Stream<DynamicTest> isAsAccurateAsCsdpOnSdplib() throws IOException {
    Path folder = Path.of(System.getProperty("dualgain.shared"), "sdp");
    if (!Files.isDirectory(folder.resolve("sdplib"))) {
      // Surefire would not report a factory that is skipped as a whole.
      return Stream.of(
          DynamicTest.dynamicTest("SDPLIB", () -> abort("SDPLIB is not in " + folder)));
    }
    return Files.readAllLines(folder.resolve("expected.csv")).stream()
        .filter(line -> line.startsWith("sdplib/"))
        .map(line -> line.split(",", -1))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> compare(folder.resolve(row[0]), row)));
  }

  @Test
  void hasSixDigitsOnTheProgramsInBadUnits() throws IOException {
    Path folder = Path.of(System.getProperty("dualgain.shared"), "sdp", "hard");
    assumeTrue(Files.isDirectory(folder), folder + " is missing");
    List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(lines.subList(1, lines.size()))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] row = line.split(",", -1);
              assertThat(solve(folder.resolve(row[0])).objective())
                  .isCloseTo(Double.parseDouble(row[1]), withinPercentage(1e-4));
            });
  }

  private static void compare(Path file, String[] row) {
    Solution solution = solve(file);
    String published = row[1];
    if (row[4].isEmpty()) {
      assertThat(solution.status()).isEqualTo(Status.valueOf(published.toUpperCase(Locale.ROOT)));
      return;
    }
    boolean illPosed = row[0].contains("hinf");
    double csdpError = Double.parseDouble(row[4]);
    assertThat(solution.status())
        .isIn(Status.OPTIMAL, csdpError <= 1e-7 ? Status.OPTIMAL : Status.INACCURATE);
    assertThat(solution.dimacs().worst())
        .isLessThanOrEqualTo(Math.max(1e-7, csdpError * (illPosed ? 10 : 1)));
    if (!illPosed) {
      // The optimum of qap7 is published with three digits, the others with six or more.
      double percent = row[0].contains("qap7") ? 0.12 : 2e-4;
      assertThat(solution.objective())
          .isCloseTo(Double.parseDouble(published), withinPercentage(percent));
    }
  }

  private static Solution solve(Path file) {
    return Solvers.named("native").solve(SdpaFile.read(file));
  }
}
