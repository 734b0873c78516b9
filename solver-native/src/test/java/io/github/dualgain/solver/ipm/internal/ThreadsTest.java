package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Helpers change the time that a solve takes, and nothing else. */
class ThreadsTest {
  private final ExecutorService pool = Executors.newFixedThreadPool(3);

  @AfterEach
  void shutDown() {
    pool.shutdownNow();
  }

  @Test
  void takesTheSameStepsToTheLastBitWithAnyNumberOfThreads() {
    Sdp sdp =
        SdpaFile.read(
            Path.of(System.getProperty("dualgain.root"), "benchmarks/sdp/design15.dat-s"));
    Outcome alone = firstSteps(sdp, Team.ALONE);
    for (int helpers : new int[] {1, 3}) {
      Outcome helped = firstSteps(sdp, new Team(pool, helpers));
      assertThat(helped.x).isEqualTo(alone.x);
      assertThat(helped.dual).isDeepEqualTo(alone.dual);
    }
  }

  @Test
  void neitherWaitsForABusyExecutorNorFloodsIt() {
    List<Runnable> queue = new ArrayList<>();
    Sdp sdp = BoundedReal.of(23, 0.9, new Random(4));
    Solution solution =
        Solver.of(new NativeBackend())
            .solve(sdp, SolverOptions.defaults().withExecutor(queue::add));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(BoundedReal.optimum(0.9), withinPercentage(1e-4));
    assertThat(queue).hasSizeLessThan(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void handsAFailureToTheCallerAndLeavesNoThreadWaiting() {
    Team.Stage failing =
        (job, earlier) -> {
          if (job == 2) {
            throw new IllegalStateException("job 2");
          }
          return true;
        };
    assertThatThrownBy(() -> new Team(pool, 3).inOrder(50, failing)).hasMessage("job 2");
  }

  private static Outcome firstSteps(Sdp sdp, Team team) {
    Program program = new Program(sdp, team);
    StoppingRule stopping = new StoppingRule(SolverOptions.defaults().withIterationLimit(2));
    Equilibration units = Equilibration.ofGivenRows(program);
    Stop stop = new InteriorPoint(program, units, Equilibration.Start.FAR, stopping).run();
    assertThat(stop).isEqualTo(Stop.ITERATION_LIMIT);
    return new Snapshot(program).toOutcome(stop);
  }
}
