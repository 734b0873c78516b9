package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs at the limits of stability, of floating point and of memory. */
class HardCasesTest {
  private final Solver solver = Solver.of(new NativeBackend());

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.999, 0.999_99})
  void reachesASolutionFarFromTheStart(double pole) {
    Solution solution = solver.solve(covariance(pole));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .isCloseTo(1 / (1 - pole * pole) + 1 / 0.75, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.000_01, 1.001, 2})
  void provesInfeasibilityByARayOfRankOne(double pole) {
    Solution solution = solver.solve(covariance(pole));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.iterations()).isLessThan(25);
  }

  @Test
  void saysWhenTheNumbersOverflow() {
    Block block = Block.symmetric(1).add(0, 0, 0, 1e-300).add(Block.CONSTANT, 0, 0, 1e300).build();
    Solution solution = solver.solve(Sdp.of(new double[] {1e300}, List.of(block)));
    assertThat(solution.stop()).isEqualTo(Stop.ERROR);
    assertThat(solution.message()).contains("overflow");
  }

  @Test
  void refusesWhatNoHeapCanHold() {
    Block block = Block.symmetric(1).add(0, 0, 0, 1).build();
    Solution solution = solver.solve(Sdp.of(new double[1_000_000], List.of(block)));
    assertThat(solution.stop()).isEqualTo(Stop.ERROR);
    assertThat(solution.message()).contains("-Xmx");
  }

  /**
   * The least tr W with W ⪰ A W Aᵀ + I and W ⪰ 0, where A has this pole and 0.5, on turned axes.
   */
  private static Sdp covariance(double pole) {
    double coupling = 0.48 * (pole - 0.5);
    Block.Builder lyapunov = Block.symmetric(2);
    int first = lyapunov.addFactor(new double[] {0.36 * pole + 0.32, coupling});
    lyapunov.addFactor(new double[] {coupling, 0.64 * pole + 0.18});
    Block.Builder positive = Block.symmetric(2);
    for (int i = 0; i < 2; i++) {
      lyapunov.add(Block.CONSTANT, i, i, 1);
      for (int j = i; j < 2; j++) {
        lyapunov.add(i + j, i, j, 1).add(i + j, first + i, first + j, -1);
        positive.add(i + j, i, j, 1);
      }
    }
    return Sdp.of(new double[] {1, 0, 1}, List.of(lyapunov.build(), positive.build()));
  }
}
