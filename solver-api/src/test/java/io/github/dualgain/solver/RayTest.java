package io.github.dualgain.solver;

import static io.github.dualgain.solver.Block.CONSTANT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.internal.BlockMap;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RayTest {
  /** A linear program whose rows are (bound, a₁, a₂, …). */
  private static Sdp linear(double[] costs, double[]... rows) {
    Block.Builder block = Block.diagonal(rows.length);
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < rows[row].length; i++) {
        block.add(i - 1, row, row, rows[row][i]);
      }
    }
    return Sdp.of(costs, List.of(block.build()));
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Solution claimInfeasible(Sdp sdp, double... y) {
    return FakeBackend.judge(
        sdp, Attempt.of(Stop.INFEASIBLE, new double[sdp.variables()], new double[][] {y}, 1));
  }

  private static Solution claimUnbounded(Sdp sdp, double... x) {
    double[][] y = {new double[BlockMap.length(sdp.blocks().get(0))]};
    return FakeBackend.judge(sdp, Attempt.of(Stop.UNBOUNDED, x, y, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-40, 1e-12, 1, 1e12, 1e40})
  void refusesFalseRaysInAnyUnits(double unit) {
    Sdp far = linear(of(1), of(1, unit), of(-1, 1));
    assertThat(claimInfeasible(far, 1, 0).status()).isEqualTo(Status.FAILED);
    assertThat(claimInfeasible(far, 1, 1e-30).message()).contains("its proof fails");
    assertThat(claimInfeasible(linear(of(1), of(unit, 1)), 1).status()).isEqualTo(Status.FAILED);
    Block corner =
        Block.symmetric(2)
            .add(0, 0, 0, 1)
            .add(CONSTANT, 0, 1, -1)
            .add(CONSTANT, 1, 1, -unit)
            .build();
    assertThat(
            claimInfeasible(Sdp.of(of(1), List.of(corner)), unit * unit, -unit, -unit, 1).status())
        .isEqualTo(Status.FAILED);
    assertThat(claimUnbounded(linear(of(-1), of(-1, -unit), of(-1, 1)), 1).status())
        .isEqualTo(Status.FAILED);
    Block disc =
        Block.symmetric(2)
            .add(0, 0, 1, unit)
            .add(CONSTANT, 0, 0, -1)
            .add(CONSTANT, 1, 1, -1)
            .build();
    assertThat(claimUnbounded(Sdp.of(of(-1), List.of(disc)), 1).status()).isEqualTo(Status.FAILED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-40, 1e-12, 1, 1e12, 1e40})
  void acceptsTrueRaysInAnyUnits(double unit) {
    Sdp crossed = linear(of(1), of(2 * unit, unit), of(-1, -1));
    assertThat(claimInfeasible(crossed, 1 / unit, 1 + 1e-9).status()).isEqualTo(Status.INFEASIBLE);
    Sdp open = linear(of(-unit, 0), of(0, unit, -1), of(0, -unit, 1));
    assertThat(claimUnbounded(open, 1 / unit, 1 + 1e-9).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void refusesANearRayOfAThinFeasibleSet() {
    Sdp wedge = linear(of(0, 0), of(1, 1, -1), of(0, -1, 1.00001));
    assertThat(claimInfeasible(wedge, 1, 1).status()).isEqualTo(Status.FAILED);
  }

  @Test
  void refusesAnIndefiniteOrEmptyRay() {
    Sdp feasible = linear(of(1), of(2, 1), of(1, 1));
    assertThat(claimInfeasible(feasible, 1, -1).status()).isEqualTo(Status.FAILED);
    assertThat(claimInfeasible(feasible, 0, 0).status()).isEqualTo(Status.FAILED);
    assertThat(claimUnbounded(feasible, 0).status()).isEqualTo(Status.FAILED);
    Block constant =
        Block.symmetric(2)
            .add(CONSTANT, 0, 0, -2)
            .add(CONSTANT, 1, 1, -2)
            .add(CONSTANT, 0, 1, 1)
            .build();
    assertThat(claimInfeasible(Sdp.of(of(), List.of(constant)), 1, 9, 9, 1).status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void handsBackTheRayThatItChecked() {
    Sdp sdp = linear(of(1, 1), of(2, 1, 0), of(-1, -1, 0), of(0, 0, 1));
    assertThat(claimInfeasible(sdp, 1e6 + 1, 1e6, 1).dual(0))
        .containsExactly(of(1, 1, 0), within(1e-8));
    Sdp strip = linear(of(-2, 1), of(0, 1, 0), of(1, 0, 1), of(-2, 0, -1));
    assertThat(claimUnbounded(strip, 1e9, 1.5).x()).containsExactly(0.5, 0);
    Sdp unused = linear(of(-2, 1), of(1, 0, 1), of(-2, 0, -1));
    assertThat(claimUnbounded(unused, 1e9, 1.5).x()).containsExactly(0.5, 0);
  }

  @Test
  void clearsARemainderThatADenseMatrixHides() {
    // Y is the first row alone. The rest is 1e-13 of it, and has a trace of 1% of its terms.
    int n = 101;
    Block.Builder block = Block.symmetric(n).add(CONSTANT, 0, 0, 1);
    double[] y = new double[n * n];
    y[0] = 1;
    for (int i = 1; i < n; i++) {
      y[i * n + i] = 1e-13;
      for (int j = i; j < n; j++) {
        block.add(0, i, j, i == j ? 1 + 1e-3 * i : 1);
      }
    }
    Solution solution = claimInfeasible(Sdp.of(of(1), List.of(block.build())), y);
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.dual(0)).startsWith(1).containsOnly(1, 0);
  }

  /** Each program has an interior and the costs of a definite Y, but units from 1e-12 to 1e12. */
  @Test
  void findsNoRayInRandomSolvablePrograms() {
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      int n = 2 + random.nextInt(3);
      double[] rows = random.doubles(n, -12, 12).map(e -> Math.pow(10, e)).toArray();
      double[] costs = new double[1 + random.nextInt(3)];
      double[] x = new double[costs.length];
      double[] y = new double[n * n];
      Block.Builder block = Block.symmetric(n);
      for (int i = 0; i < costs.length; i++) {
        double unit = Math.pow(10, random.nextDouble(-12, 12));
        double centre = 100 * random.nextGaussian() / unit;
        x[i] = random.nextGaussian();
        for (int k = 0; k < n * n; k++) {
          double value = random.nextGaussian() * unit;
          double scaled = value * rows[k / n] * rows[k % n];
          block.add(i, k / n, k % n, scaled).add(CONSTANT, k / n, k % n, centre * scaled);
          costs[i] += k / n == k % n ? value : 0;
        }
      }
      double[] root = random.doubles(n, -1, 1).toArray();
      for (int k = 0; k < n * n; k++) {
        block.add(CONSTANT, k / n, k % n, k / n == k % n ? -rows[k / n] * rows[k / n] : 0);
        y[k] = root[k / n] * root[k % n] / (trial % 2 == 0 ? 1 : rows[k / n] * rows[k % n]);
      }
      Sdp sdp = Sdp.of(costs, List.of(block.build()));
      assertThat(claimInfeasible(sdp, y).status()).as("trial %d", trial).isEqualTo(Status.FAILED);
      assertThat(claimUnbounded(sdp, x).status()).as("trial %d", trial).isEqualTo(Status.FAILED);
    }
  }
}
