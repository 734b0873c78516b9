package io.github.dualgain.solver;

import static io.github.dualgain.solver.Block.CONSTANT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoundsTest {
  /** Minimise x₀ + x₁ with [x₀ 1; 1 x₁] ⪰ 0: the optimum is 2, at x = (1, 1). */
  private static final Block HYPERBOLA =
      Block.symmetric(2).add(0, 0, 0, 1).add(1, 1, 1, 1).add(CONSTANT, 0, 1, -1).build();

  private static Solution judge(double[] costs, Block block, double[] x, double... y) {
    return FakeBackend.judge(
        Sdp.of(costs, List.of(block)), Attempt.of(Stop.CONVERGED, x, new double[][] {y}, 1));
  }

  private static Solution hyperbola(double x, double... y) {
    return judge(new double[] {1, 1}, HYPERBOLA, new double[] {x, x}, y);
  }

  @Test
  void aPointOnTheBoundaryIsProvedExactly() {
    Bounds bounds = hyperbola(1, 1, -1, -1, 1).bounds();
    assertThat(bounds.upper()).hasValue(2);
    assertThat(bounds.lower().orElseThrow()).isBetween(2 - 1e-10, 2.0);
  }

  @Test
  void pointsJustOutsideArePushedIn() {
    for (double miss : new double[] {0x1p-53, 1e-12, 1e-8, 1e-4}) {
      Bounds bounds = hyperbola(1 - miss, 1, -1 - 2 * miss, -1 - 2 * miss, 1 + miss).bounds();
      assertThat(bounds.upper().orElseThrow()).isBetween(2.0, 2 + 1e-12 + 20 * miss);
      assertThat(bounds.lower().orElseThrow()).isBetween(2 - 1e-10 - 20 * miss, 2.0);
    }
  }

  @Test
  void noPointMakesAFalseBound() {
    Random random = new Random(1);
    for (int k = 0; k < 200; k++) {
      double[] v = random.doubles(4, -3, 3).toArray();
      Bounds bounds = hyperbola(v[0], v[1], v[2], v[2], v[3]).bounds();
      assertThat(bounds.lower().orElse(2)).isLessThanOrEqualTo(2);
      assertThat(bounds.upper().orElse(2)).isGreaterThanOrEqualTo(2);
    }
  }

  @Test
  void aProgramThatIsInfeasibleOrUnboundedByOneRoundingHasNoBoundOnThatSide() {
    Block crossed =
        Block.diagonal(2)
            .add(0, 0, 0, 1)
            .add(CONSTANT, 0, 0, Math.nextUp(1.0))
            .add(0, 1, 1, -1)
            .add(CONSTANT, 1, 1, -1)
            .build();
    assertThat(judge(new double[] {1}, crossed, new double[] {1}, 2, 1).bounds().upper()).isEmpty();
    Block sum = Block.diagonal(1).add(0, 0, 0, 1).add(1, 0, 0, 1).build();
    assertThat(judge(new double[] {1, Math.nextUp(1.0)}, sum, new double[2], 1).bounds().lower())
        .isEmpty();
  }

  @Test
  void printsItselfRoundedOutwards() {
    assertThat(new Bounds(OptionalDouble.of(2.0 / 3), OptionalDouble.of(4.0 / 3)))
        .hasToString("between 0.6666666666 and 1.333333334");
  }

  @Test
  void saysWhenTheObjectiveIsNotToBeTrusted() {
    assertThat(hyperbola(1, 1, -1, -1, 1).doubt()).isEmpty();
    assertThat(hyperbola(1 + 1e-5, 1, -1, -1, 1).doubt()).isEmpty();
    assertThat(hyperbola(0.5, 1, -1, -1, 1).doubt().orElseThrow()).contains("outside");
    assertThat(hyperbola(1.1, 1, -1, -1, 1).doubt().orElseThrow())
        .contains("no proved bounds confirm");
  }

  @Test
  void aLargeConstantDoesNotHideARowThatIsBroken() {
    // 1e-4 x ≥ 2e-4 and 1e-4 x ≤ 1e-4, beside x ≥ −1e6.
    Block rows =
        Block.diagonal(3)
            .add(0, 0, 0, 1e-4)
            .add(CONSTANT, 0, 0, 2e-4)
            .add(0, 1, 1, -1e-4)
            .add(CONSTANT, 1, 1, -1e-4)
            .add(0, 2, 2, 1)
            .add(CONSTANT, 2, 2, -1e6)
            .build();
    Solution solution = judge(new double[] {1}, rows, new double[] {2}, 1e4, 0, 0);
    assertThat(solution.dimacs().worst()).isLessThan(1e-9);
    assertThat(solution.status()).isEqualTo(Status.FAILED);
    assertThat(solution.message()).contains("breaks a constraint");
  }
}
