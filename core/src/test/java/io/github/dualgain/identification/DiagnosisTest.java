package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static final Identification ESTIMATED = Identification.withEstimatedNoise();

  @Test
  void aHiddenStateIsMendedByOneLag() {
    Matrix theta = Matrix.of(new double[] {1.4, -0.6, 0.3}, new double[] {1, 0, 0});
    Rows rows = Rows.simulate(theta, Matrix.diagonal(0.2, 0), 600, new Random(1));
    Log log =
        Log.of(
            Arrays.stream(rows.states()).map(x -> new double[] {x[0]}).toArray(double[][]::new),
            rows.inputs());
    Estimate estimate = ESTIMATED.fit(log);

    Diagnosis diagnosis = Diagnosis.of(estimate, log);

    assertThat(estimate.whiteness().correlations().get(0, 0))
        .isGreaterThan(estimate.whiteness().bounds().get(0));
    assertThat(estimate.warnings()).anyMatch(text -> text.contains("correlated in time"));
    assertThat(diagnosis.remedy().orElseThrow().whiteness())
        .isEqualTo(ESTIMATED.lags(1).fit(log).whiteness());
    assertThat(diagnosis.warnings())
        .singleElement()
        .asString()
        .startsWith("The residuals are white with data.lags: 1");
  }

  @Test
  void aForgottenOffsetIsTriedFirst() {
    Log log = Rows.simulate(500, 2).change(0, x -> x + 5).log();
    assertThat(Diagnosis.of(ESTIMATED.fit(log), log).warnings())
        .containsExactly("The residuals are white with data.offset: true.");
  }

  @Test
  void heldOutErrorsAreThoseOfTheEarlyFit() {
    Rows rows = Rows.simulate(400, 3);
    Matrix early = ESTIMATED.fit(rows.slice(0, 301).log()).theta();
    double squares = 0;
    for (int k = 300; k < 400; k++) {
      Matrix predicted =
          early.times(Matrix.column(rows.states()[k]).above(Matrix.column(rows.inputs()[k])));
      squares += Math.pow(rows.states()[k + 1][1] - predicted.get(1, 0), 2);
    }

    Diagnosis diagnosis = Diagnosis.of(ESTIMATED.fit(rows.log()), rows.log());

    HeldOut heldOut = diagnosis.heldOut().orElseThrow();
    assertThat(heldOut.steps()).isEqualTo(100);
    assertThat(heldOut.error().get(1)).isCloseTo(Math.sqrt(squares / 100), within(1e-12));
    assertThat(heldOut.expectedError().get(1)).isCloseTo(0.1, within(0.01));
    assertThat(diagnosis.trials()).isEmpty();
    assertThat(diagnosis.warnings()).isEmpty();
    assertThat(diagnosis.states().get(0).points()).hasSize(400);
  }

  @Test
  void aPlantThatChangesIsNamed() {
    Log log = Rows.simulate(300, 4).log().and(Rows.simulate(100, 5).change(2, u -> 2 * u).log());
    assertThat(Diagnosis.of(ESTIMATED.fit(log), log).warnings())
        .anyMatch(text -> text.contains("\"x1\" in the last quarter"));
  }

  @Test
  void aLongTraceKeepsItsPeaks() {
    Rows rows = Rows.simulate(30_000, 6);
    rows.states()[12_345][0] = 50;
    rows.inputs()[29_999][1] = -9;

    Diagnosis diagnosis = Diagnosis.of(ESTIMATED.fit(rows.log()), rows.log());

    assertThat(diagnosis.states().get(0).points())
        .hasSizeBetween(500, 1500)
        .allMatch(point -> point.value() == rows.states()[(int) point.step()][0])
        .anyMatch(point -> point.step() == 12_345 && point.predicted() < 10);
    assertThat(diagnosis.inputs().get(1).points()).contains(new Trace.Point(29_999, -9, -9));
  }
}
