package io.github.dualgain.solver.csdp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-ins for CSDP are shell scripts")
class CsdpBackendTest {
  /** Minimise x with x ≥ 3. */
  private static final Sdp BOUND =
      Sdp.of(
          new double[] {1}, List.of(Block.symmetric(1).add(0, 0, 0, 1).add(-1, 0, 0, 3).build()));

  @TempDir Path folder;

  /** A stand-in for CSDP, in a folder whose name a shell would split. */
  private Solver script(String commands) throws IOException {
    Path program = Files.createDirectory(folder.resolve("my tools; $x")).resolve("csdp");
    Files.writeString(
        program,
        "#!/bin/sh\necho $$ > '" + folder + "/pid'\npwd > '" + folder + "/place'\n" + commands);
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return Solver.of(new CsdpBackend(program.getParent().toString()));
  }

  private void assertNothingIsLeft() throws IOException {
    assertThat(Path.of(Files.readString(folder.resolve("place")).strip())).doesNotExist();
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid")).strip())))
        .isEmpty();
  }

  @Test
  void saysHowToInstallIt() {
    Solver solver = Solver.of(new CsdpBackend(folder.toString()));
    assertThat(solver.unavailable().orElseThrow()).contains("coinor-csdp");
    assertThat(solver.solve(BOUND).status()).isEqualTo(Status.FAILED);
    assertThat(solver.solve(BOUND).message()).contains("coinor-csdp");
  }

  @Test
  void readsASolutionAndClearsUp() throws IOException {
    Solution solution = script("printf '3.0e+00\\n2 1 1 1 1.0e+00\\n' > \"$2\"").solve(BOUND);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(3);
    assertNothingIsLeft();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-nan\\n",
        "9\\n2 1 1 1 1\\n",
        "3\\n2 1 1",
        "3\\n2 1 7 7 1\\n",
        "3\\n5 1 1 1 1\\n"
      })
  void failsABrokenOrWrongSolution(String text) throws IOException {
    Solution solution = script("printf -- '" + text + "' > \"$2\"").solve(BOUND);
    assertThat(solution.status()).isEqualTo(Status.FAILED);
    assertThat(solution.message()).isNotBlank().doesNotContain("Exception");
  }

  @Test
  void neverStartsItOnNumbersThatOverflow() throws IOException {
    Block huge = Block.symmetric(1).add(0, 0, 0, 1).add(-1, 0, 0, -1e308).build();
    Solution solution = script("").solve(Sdp.of(new double[] {1}, List.of(huge)));
    assertThat(solution.status()).isEqualTo(Status.FAILED);
    assertThat(solution.message()).contains("overflow", "Scale it");
    assertThat(folder.resolve("pid")).doesNotExist();
  }

  @Test
  void passesOnTheLastWordsOfACrash() throws IOException {
    Solution solution =
        script("echo CSDP; echo 'Storage allocation failed!' >&2; exit 205").solve(BOUND);
    assertThat(solution.message()).contains("205", "Storage allocation failed!");
    assertNothingIsLeft();
  }

  @Test
  void endsTheProcessWhenCancelled() throws IOException {
    AtomicBoolean started = new AtomicBoolean();
    SolverOptions options =
        SolverOptions.defaults()
            .withProgress(step -> started.set(true))
            .withCancellation(started::get);
    Solution solution =
        script("echo 'Iter:  1 Ap: 1 Pobj: 2 Ad: 1 Dobj: 4 '; exec sleep 600")
            .solve(BOUND, options);
    assertThat(solution.stop()).isEqualTo(Stop.CANCELLED);
    assertNothingIsLeft();
  }
}
