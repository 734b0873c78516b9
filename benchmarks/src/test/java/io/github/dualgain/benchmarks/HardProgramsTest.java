package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small control problems in bad units, whose optima are closed forms. */
class HardProgramsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "damping_1e-8, 5e7",
    "lags_n4_k100, 1e6",
    "lags_n5_k100, 1e8",
    "lags_n8_k10, 1e7",
    "lowpass_w1e5, 10.01252349",
    "osc_w1e-4, 5.0000001e12"
  })
  void autoGetsSixDigitsAndAnUpperBound(String name, double optimum) {
    Path file = Path.of(System.getProperty("dualgain.shared", ""), "sdp/hard", name + ".dat-s");
    assumeTrue(Files.exists(file), file + " is missing");
    Solution solution = Solvers.named("auto").solve(SdpaFile.read(file));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(5e-5));
    assertThat(solution.bounds().upper().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-4));
  }
}
