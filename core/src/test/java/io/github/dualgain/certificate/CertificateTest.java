package io.github.dualgain.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.Matrix;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Region;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * A scalar plant with a = 0.5 ± 0.1 under K = 0, whose worst gain is 1 / (1 − 0.6) = 2.5. By hand,
 * the storage 2.5 x² with the multiplier 1/λ = 1.5 proves any γ above that.
 */
class CertificateTest {
  private static final Region REGION =
      new Region(Matrix.of(new double[] {0.5, 1}), Matrix.diagonal(1), Matrix.diagonal(100, 100));

  private static Certificate claim(double gamma, double gain, Region region, double multiplier) {
    return new Certificate(
        Matrix.diagonal(gain),
        gamma,
        Performance.l2Gain(Matrix.diagonal(1), Matrix.zeros(1, 1)),
        region,
        0.05,
        Matrix.diagonal(0.4),
        multiplier,
        Optional.empty());
  }

  @Test
  void provesATrueClaimHoweverTight() {
    assertThat(claim(2.5 + 1e-12, 0, REGION, 0.04).holds()).isTrue();
  }

  @Test
  void refusesAFalseOneHoweverNear() {
    assertThat(claim(2.5 - 1e-12, 0, REGION, 0.04).holds()).isFalse();
    assertThat(claim(2.5 + 1e-12, 1e-9, REGION, 0.04).holds()).isFalse();
    assertThat(
            claim(
                    2.5 + 1e-12,
                    0,
                    new Region(
                        REGION.centre(),
                        REGION.noiseCovariance(),
                        Matrix.diagonal(100 - 1e-7, 100)),
                    0.04)
                .holds())
        .isFalse();
  }

  @Test
  void signsThatCancelDoNotPass() {
    Region negative = new Region(REGION.centre(), Matrix.diagonal(-1), Matrix.diagonal(-100, -100));
    assertThat(claim(2.6, 0, negative, -0.04).holds()).isFalse();
    assertThat(claim(-2.6, 0, REGION, 0.04).holds()).isFalse();
    assertThat(claim(Double.NaN, 0, REGION, 0.04).holds()).isFalse();
  }

  @Test
  void definitenessIsDecidedBeyondDoublePrecision() {
    double big = 0x1p26;
    assertThat(
            Definiteness.prove(
                ExactMatrix.of(
                    Matrix.of(new double[] {big + 1, big}, new double[] {big, big - 1}))))
        .isFalse();
    assertThat(
            Definiteness.prove(
                ExactMatrix.of(
                    Matrix.of(new double[] {big * big + 1, big}, new double[] {big, 1}))))
        .isTrue();
    assertThat(
            Definiteness.prove(ExactMatrix.of(Matrix.of(new double[] {4, 6}, new double[] {6, 9}))))
        .isFalse();
    assertThat(Definiteness.prove(ExactMatrix.of(Matrix.diagonal(1e200, 1e-200)))).isTrue();
    assertThat(
            Definiteness.prove(ExactMatrix.of(Matrix.of(new double[] {2, 1}, new double[] {0, 2}))))
        .isFalse();
  }

  @Test
  void aScheduledClaimHoldsOnlyWhileTheEstimateMovesWhereTheNoiseEnters() {
    Matrix centre = Matrix.of(new double[] {0.5, 0, 1}, new double[] {0, 0.1, 0});
    Matrix known = Matrix.identity(3).times(1e6);
    for (double moved : new double[] {0, 2}) {
      Region last =
          new Region(
              centre.plus(Matrix.of(new double[3], new double[] {0, moved, 0})),
              Matrix.diagonal(1),
              known);
      Certificate claim =
          new Certificate(
              Matrix.zeros(1, 2),
              100,
              Performance.l2Gain(Matrix.identity(2), Matrix.zeros(2, 1)),
              last,
              0.05,
              Matrix.identity(2).times(0.4),
              0.01,
              Optional.of(
                  new Certificate.Earlier(
                      new Region(centre, Matrix.diagonal(1), known), Matrix.zeros(1, 1), 0.01)));
      assertThat(claim.holds()).isEqualTo(moved == 0);
    }
  }
}
