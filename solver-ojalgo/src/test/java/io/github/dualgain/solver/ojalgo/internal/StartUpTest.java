package io.github.dualgain.solver.ojalgo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartUpTest {
  @TempDir Path folder;

  /** Lists the back ends or, given an argument, solves with each. */
  public static void main(String[] arguments) {
    Block block = Block.symmetric(2).add(0, 0, 0, 1).add(0, 1, 1, 1).add(-1, 0, 1, 1).build();
    for (Solver solver : Solvers.all()) {
      if (solver.unavailable().isEmpty()) {
        System.out.println(
            arguments.length == 0
                ? solver.name()
                : solver.solve(Sdp.of(new double[] {1}, List.of(block))).status());
      }
    }
  }

  private String freshJvm(List<String> options, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            getClass().getName()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output;
  }

  @Test
  void listingPassesOverABrokenPlugInAndLoadsNothingOfOjAlgo() throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve("io.github.dualgain.solver.Backend"), "com.example.Absent\n");
    String output = freshJvm(List.of("-verbose:class", "-Xbootclasspath/a:" + folder));
    assertThat(output.lines()).contains("auto", "ojalgo", "ojalgo-convex", "ojalgo-quad");
    assertThat(output).contains("OjAlgoQuadBackend").doesNotContain("org.ojalgo.");
  }

  @Test
  void solvingPrintsNothing() throws Exception {
    assertThat(freshJvm(List.of("-XX:ActiveProcessorCount=7"), "solve").lines())
        .hasSizeGreaterThanOrEqualTo(4)
        .containsOnly("OPTIMAL");
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solvers.named("mosek"))
        .withMessageContainingAll("mosek", "ojalgo, ojalgo-convex, ojalgo-quad", "shaded jar");
  }
}
