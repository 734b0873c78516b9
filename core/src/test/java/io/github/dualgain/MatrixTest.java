package io.github.dualgain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.api.Test;

class MatrixTest {
  private static final Matrix WIDE = Matrix.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});

  @Test
  void aBlockMustLieInside() {
    assertThat(WIDE.block(1, 1, 1, 2)).isEqualTo(Matrix.of(new double[] {5, 6}));
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> WIDE.block(1, 1, 2, 2))
        .withMessage("A 2×3 matrix has no 2×2 block at (1, 1).");
  }

  @Test
  void onlyASquareMatrixHasATrace() {
    assertThat(WIDE.block(0, 0, 2, 2).trace()).isEqualTo(6);
    assertThatExceptionOfType(BadInputException.class).isThrownBy(WIDE::trace);
  }
}
