package io.github.dualgain.solver.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactArithmeticTest {
  private static final Block SQUARE = Block.symmetric(2).build();

  @Test
  void aMatrixThatIsIndefiniteBelowRoundingIsNotProved() {
    Dyadic one = Dyadic.of(1);
    Dyadic less = one.plus(Dyadic.of(-1e-40));
    assertThat(Definiteness.holds(SQUARE, new Dyadic[] {one, one, one, less})).isFalse();
    assertThat(Definiteness.holds(SQUARE, new Dyadic[] {one, less, less, one})).isTrue();
  }

  @Test
  void exactNumbersAreRoundedOutwards() {
    Random random = new Random(2);
    for (int k = 0; k < 200; k++) {
      double a = Math.scalb(random.nextGaussian(), random.nextInt(1200) - 1080);
      double b = random.nextGaussian();
      Dyadic product = Dyadic.of(a).times(b);
      assertThat(new BigDecimal(a).multiply(new BigDecimal(b)))
          .isBetween(new BigDecimal(product.roundedDown()), new BigDecimal(product.roundedUp()));
    }
  }

  /**
   * V Vᵀ is singular and semidefinite, and no longer so with the least bit off its last element.
   */
  @Test
  void singularMatricesAreDecidedExactly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int n = 2 + random.nextInt(5);
      int rank = 1 + random.nextInt(n - 1);
      int[][] v = new int[n][];
      Arrays.setAll(v, i -> random.ints(rank, -3, 4).toArray());
      // The last row is the sum of two others, so x = e₀ + e₁ − eₙ is in the kernel.
      v[n - 1] = IntStream.range(0, rank).map(k -> v[0][k] + (n > 2 ? v[1][k] : 0)).toArray();
      Dyadic[] gram = new Dyadic[n * n];
      Arrays.setAll(
          gram,
          at ->
              Dyadic.of(IntStream.range(0, rank).map(k -> v[at / n][k] * v[at % n][k]).sum())
                  .scaled(9 * (at / n + at % n)));
      Block block = Block.symmetric(n).build();
      assertThat(Definiteness.holds(block, gram)).isTrue();
      Dyadic[] lower = gram.clone();
      lower[n * n - 1] = lower[n * n - 1].plus(Dyadic.of(-1e-30));
      assertThat(Definiteness.holds(block, lower)).isFalse();
      gram[n - 1] = gram[n - 1].plus(Dyadic.of(1e-30));
      gram[(n - 1) * n] = gram[n - 1];
      assertThat(Definiteness.holds(block, gram)).isFalse();
    }
  }

  @Test
  void aZeroPivotNeedsAZeroRow() {
    assertThat(Definiteness.holds(Block.symmetric(3).build(), exact(1, 1, 1, 1, 1, 2, 1, 2, 9)))
        .isFalse();
    assertThat(Definiteness.holds(Block.symmetric(3).build(), exact(1, 0, 0, 0, 1, 1, 0, 1, 0)))
        .isFalse();
    assertThat(Definiteness.holds(Block.diagonal(2).build(), exact(0, 1))).isTrue();
    assertThat(Definiteness.holds(Block.diagonal(2).build(), exact(1, -1e-300))).isFalse();
  }

  @Test
  void anEigenvalueWithinRoundingOfTheFloorIsNotProvedAboveIt() {
    int n = 40;
    double[] matrix =
        IntStream.range(0, n * n).mapToDouble(at -> at % (n + 1) == 0 ? 1 : 0).toArray();
    assertThat(Definiteness.exceeds(n, matrix, 1 - 1e-11)).isTrue();
    assertThat(Definiteness.exceeds(n, matrix, 1 - (n + 1) * 0x1p-53 * n)).isFalse();
  }

  /** The least x with x I ⪰ [0 1; 1 0] and x ≥ ½ is 1. */
  @Test
  void noMatrixProvesMoreThanTheOptimum() {
    Sdp sdp =
        Sdp.of(
            new double[] {1},
            List.of(
                Block.symmetric(2)
                    .add(0, 0, 0, 1)
                    .add(0, 1, 1, 1)
                    .add(Block.CONSTANT, 0, 1, 1)
                    .build(),
                Block.diagonal(1).add(0, 0, 0, 1).add(Block.CONSTANT, 0, 0, 0.5).build()));
    LowerBound bound = new LowerBound(sdp);
    assertThat(bound.leastSingularValue()).isBetween(1e-3, Math.sqrt(3));
    Random random = new Random(0);
    double highest = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      double last = 0.05 * random.nextGaussian();
      double half = (1 - last + 0.01 * random.nextGaussian()) / 2;
      double[][] y = {{half, half - 0.02 * random.nextGaussian(), 0, half}, {last}};
      y[0][2] = y[0][1];
      highest = Math.max(highest, bound.prove(y, Math.sqrt(3)).orElse(0));
    }
    assertThat(highest).isBetween(0.99, 1.0);
  }

  /** The least x with x ≥ 10 and x ≥ 9.9 is 10. A Y that sums to over 1 must pay for that. */
  @Test
  void aResidualIsPaidForInTheBound() {
    Sdp sdp =
        Sdp.of(
            new double[] {1},
            List.of(
                Block.diagonal(2)
                    .add(0, 0, 0, 1)
                    .add(0, 1, 1, 1)
                    .add(Block.CONSTANT, 0, 0, 10)
                    .add(Block.CONSTANT, 1, 1, 9.9)
                    .build()));
    assertThat(new LowerBound(sdp).prove(new double[][] {{0.9, 0.2}}, Math.sqrt(2)).orElseThrow())
        .isBetween(9.9, 10.0);
    Sdp dependent =
        Sdp.of(
            new double[] {1, 1},
            List.of(Block.diagonal(2).add(0, 0, 0, 1).add(1, 0, 0, 1).add(0, 1, 1, 1e-3).build()));
    assertThat(new LowerBound(dependent).leastSingularValue()).isBetween(1e-6, 1e-3 / Math.sqrt(2));
  }

  private static Dyadic[] exact(double... values) {
    return Arrays.stream(values).mapToObj(Dyadic::of).toArray(Dyadic[]::new);
  }
}
