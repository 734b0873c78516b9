package io.github.dualgain.solver.ojalgo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optima are SDPLIB's published ones, and CSDP 6.2's for our own problems. */
class PublishedProblemsTest {
  private static Sdp problem(String name) {
    for (String folder : List.of("benchmarks/sdp", "solver-ojalgo/src/test/resources")) {
      Path own = Path.of(System.getProperty("dualgain.root"), folder, name + ".dat-s");
      if (Files.exists(own)) {
        return SdpaFile.read(own);
      }
    }
    Path library = Path.of(System.getProperty("dualgain.shared"), "sdp/sdplib");
    assumeTrue(Files.isDirectory(library), "SDPLIB is not at " + library);
    return SdpaFile.read(library.resolve(name + ".dat-s"));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource({
    "ojalgo, design3, 44.905357, 1e-7",
    "ojalgo, control1, 17.78463, 1e-7",
    "ojalgo, control2, 8.3, 1e-7",
    "ojalgo, control3, 13.63327, 2e-9",
    "ojalgo, mcp100, 226.1574, 1e-7",
    "ojalgo, robust-lqr, 1.4127985, 1e-7",
    "ojalgo, truss1, -8.999996, 1e-7",
    "ojalgo, truss3, -9.109996, 1e-7",
    "ojalgo, theta1, 23, 1e-7",
    "ojalgo-convex, design3, 44.905357, 1e-7",
    "ojalgo-convex, control1, 17.78463, 1e-7",
    "ojalgo-convex, truss1, -8.999996, 1e-7",
    "ojalgo-quad, robust-lqr, 1.4127985, 1e-14",
    "ojalgo-quad, control1, 17.78463, 1e-14"
  })
  void reachesTheOptimum(String solver, String name, double optimum, double error) {
    Solution solution = Solvers.named(solver).solve(problem(name));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.dimacs().worst()).isLessThan(error);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-4));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource({
    "ojalgo, infp1, INFEASIBLE",
    "ojalgo, infd1, UNBOUNDED",
    "ojalgo-quad, infp1, INFEASIBLE",
    "ojalgo-quad, infd1, UNBOUNDED"
  })
  void givesTheVerdict(String solver, String name, Status verdict) {
    assertThat(Solvers.named(solver).solve(problem(name)).status()).isEqualTo(verdict);
  }

  @ParameterizedTest(name = "threshold {0}")
  @ValueSource(doubles = {30, 60})
  void stopsEarlyOnEitherSideOfAThreshold(double threshold) {
    Sdp sdp = problem("design3");
    Solution early =
        Solvers.named("ojalgo").solve(sdp, SolverOptions.defaults().withThreshold(threshold));
    assertThat(early.stop()).isEqualTo(Stop.DECIDED);
    assertThat(threshold > 45 ? early.objective() : early.dualObjective())
        .isBetween(Math.min(threshold, 44.9053), Math.max(threshold, 44.9054));
    assertThat(early.iterations()).isLessThan(10);
  }
}
