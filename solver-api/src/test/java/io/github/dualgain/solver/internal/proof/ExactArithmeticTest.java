package io.github.dualgain.solver.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.solver.Block;
import java.math.BigDecimal;
import java.util.Random;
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
}
