package io.github.dualgain.solver.ojalgo.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Stop;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemandTest {
  private static Solution solve(int rows, Duration limit) {
    Sdp sdp = Sdp.of(new double[1], List.of(Block.symmetric(rows).add(0, 0, 0, 1).build()));
    return Solvers.named("ojalgo-quad").solve(sdp, SolverOptions.defaults().withTimeLimit(limit));
  }

  @Test
  void turnsAwayWhatCannotFinishInTime() {
    Solution solution = solve(1000, Duration.ofSeconds(30));
    assertThat(solution.stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(solution.message()).contains("too large");
  }

  @Test
  void turnsAwayWhatCannotFitInMemory() {
    assertThat(solve(40_000, Duration.ofDays(9999)).message()).contains("needs over", "-Xmx");
  }
}
