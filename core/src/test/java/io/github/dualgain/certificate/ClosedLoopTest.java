package io.github.dualgain.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedLoopTest {
  private static final Performance STATE =
      Performance.l2Gain(Matrix.diagonal(1), Matrix.zeros(1, 1));

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, -0.9, 0.9999})
  void aFirstOrderLoopHasTheGainOneOverOneMinusItsPole(double pole) {
    ClosedLoop loop =
        ClosedLoop.of(
            Plant.of(Matrix.diagonal(2), Matrix.diagonal(1)), Matrix.diagonal(pole - 2), STATE);
    assertThat(loop.gamma()).isCloseTo(1 / (1 - Math.abs(pole)), withinPercentage(1e-6));
  }

  @Test
  void findsAPeakThatAGridWouldMiss() {
    // A rotation by 1 radian, shrunk by r, is normal: its resolvent peaks at 1 / (1 − r).
    double r = 1 - 1e-6;
    Matrix a =
        Matrix.of(new double[] {Math.cos(1), -Math.sin(1)}, new double[] {Math.sin(1), Math.cos(1)})
            .times(r);
    ClosedLoop loop =
        ClosedLoop.of(
            Plant.of(a, Matrix.zeros(2, 1)),
            Matrix.zeros(1, 2),
            Performance.l2Gain(Matrix.identity(2), Matrix.zeros(2, 1)));
    assertThat(loop.gamma()).isCloseTo(1e6, withinPercentage(1e-4));
  }

  @Test
  void countsTheFeedthroughAndInstability() {
    Plant plant = Plant.of(Matrix.diagonal(0.5), Matrix.diagonal(1));
    assertThat(
            ClosedLoop.of(plant, Matrix.diagonal(0), STATE.withFeedthrough(Matrix.diagonal(-3)))
                .gamma())
        .isCloseTo(3 + 2.0 / 3, within(1e-9));
    assertThat(ClosedLoop.of(plant, Matrix.diagonal(0.6), STATE).gamma()).isInfinite();
  }

  @Test
  void theGainAtAPoleIsInfinite() {
    Matrix one = Matrix.identity(1);
    Matrix zero = Matrix.zeros(1, 1);

    assertThat(ClosedLoop.of(Plant.of(one, one), zero, Performance.l2Gain(one, zero)).gainAt(0))
        .isInfinite();
  }
}
