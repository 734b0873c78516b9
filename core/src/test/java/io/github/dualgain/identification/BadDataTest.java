package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that gives no model, or a doubtful one, is named for what it is. */
class BadDataTest {
  private static final Identification ESTIMATED = Identification.withEstimatedNoise();

  private final Rows rows = Rows.simulate(200, 1);

  @ParameterizedTest
  @ValueSource(ints = {0, 50})
  void anInputThatNeverMoves(int value) {
    rows.change(3, u -> value);
    assertRefused(ESTIMATED, "\"u2\" is " + value + " in all 200 steps", "data.inputs");
    assertRefused(ESTIMATED.offset(true).lags(1), "\"u2\" is " + value + " in all");
  }

  @Test
  void aStuckSensor() {
    rows.change(0, x -> 21.359);
    assertRefused(ESTIMATED, "\"x1\" is 21.359 in all", "data.states");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 1e5})
  void collinearInputs(double unit) {
    for (double[] input : rows.inputs()) {
      input[1] = (float) (unit * input[0]);
    }
    assertRefused(ESTIMATED, "\"u2\" is a linear function of input \"u1\"", "collinear");
  }

  @Test
  void collinearStates() {
    for (double[] state : rows.states()) {
      state[1] = (float) (1.8 * state[0] + 32);
    }
    assertRefused(
        Identification.withNoise(0.1).offset(true), "\"x2\" is a linear function of state \"x1\"");
  }

  @Test
  void pureFeedback() {
    for (int k = 0; k <= 200; k++) {
      rows.inputs()[k][0] = (float) (-0.4 * rows.states()[k][0] + 0.3 * rows.states()[k][1]);
    }
    assertRefused(
        ESTIMATED,
        "\"u1\" is a linear function of state \"x1\" and state \"x2\"",
        "pure feedback",
        "probing");
    rows.change(2, u -> Math.rint(100 * u) / 100);
    assertWarned(ESTIMATED, "is nearly a linear function", "pure feedback");
  }

  @Test
  void anUnstablePlantIsNotTakenForCollinear() {
    Matrix theta = Matrix.of(new double[] {1.2, 0.1, 1}, new double[] {0.3, 0.5, 0});
    Log log = Rows.simulate(theta, Matrix.identity(2).times(0.1), 70, new Random(1)).log();
    Rows.assertClose(ESTIMATED.fit(log).theta(), theta, 0.1);
  }

  @Test
  void tooFewRows() {
    assertRefused(() -> ESTIMATED.fit(rows.slice(0, 6).log()), "5 usable steps", "at least 6");
    assertRefused(ESTIMATED.decimate(500), "0 usable steps", "data.decimate");
    assertThat(Identification.withNoise(0.1).fit(rows.slice(0, 5).log()).warnings()).isEmpty();
    assertThat(ESTIMATED.fit(rows.slice(0, 7).log()).whiteness().tested()).isFalse();
  }

  @Test
  void noNoise() {
    Log log = Rows.simulate(Rows.THETA, Matrix.zeros(2, 2), 100, new Random(1)).log();
    assertRefused(() -> ESTIMATED.fit(log), "follows the model exactly", "`noise`");
    Estimate estimate = Identification.withNoise(0.1).fit(log);
    Rows.assertClose(estimate.theta(), Rows.THETA, 1e-13);
    assertThat(estimate.warnings())
        .singleElement()
        .asString()
        .contains("much smaller than the given noise");
    assertThat(Diagnosis.of(estimate, log).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-120, 1e120, 1e300})
  void valuesOutOfRange(double unit) {
    rows.change(1, x -> x * unit);
    assertRefused(ESTIMATED, "\"x2\" has values too " + (unit < 1 ? "small" : "large"));
  }

  @Test
  void aForgottenOffset() {
    rows.change(0, x -> x + 20);
    assertWarned(ESTIMATED, "data.offset");
    assertThat(ESTIMATED.offset(true).fit(rows.log()).warnings()).isEmpty();
  }

  @Test
  void understatedNoise() {
    assertWarned(Identification.withNoise(new double[] {0.1, 0.05}), "too optimistic", "\"x2\"");
  }

  @Test
  void outliersWithTheirRows() {
    for (int row : new int[] {20, 60, 90, 130, 170}) {
      rows.states()[row - 1][1] += 3;
    }
    assertWarned(ESTIMATED, "\"x2\" has", "outliers", "20", "60", "90", "130", "170");
  }

  @Test
  void rowsThatWerePastedTwice() {
    System.arraycopy(rows.states(), 0, rows.states(), 100, 30);
    assertWarned(Identification.withNoise(0.1), "first rows come again from line 101");
  }

  @Test
  void aWildInput() {
    rows.inputs()[77][0] = 9999;
    assertWarned(ESTIMATED, "\"u1\" is 9999 in the step from row 78");
  }

  @Test
  void wrongSettings() {
    assertRefused(Identification.withNoise(new double[] {1, 2, 3}), "noise is given for 3 states");
    assertRefused(ESTIMATED.setpoint(new double[1]), "setpoint is given for 1 state");
    assertRefused(ESTIMATED.lags(Integer.MAX_VALUE), "limit is 300");
    assertRefused(() -> ESTIMATED.lags(-1), "data.lags");
    assertRefused(() -> ESTIMATED.decimate(0), "data.decimate");
    assertRefused(() -> ESTIMATED.setpoint(new double[] {Double.NaN}), "setpoint");
    assertRefused(() -> Identification.withNoise(0), "positive");
    assertRefused(
        () -> Identification.withNoiseCovariance(Matrix.build(2, 2, (i, j) -> 1 + i)), "symmetric");
    assertRefused(
        () -> Identification.withNoiseCovariance(Matrix.diagonal(1, -1)), "positive definite");
    assertRefused(() -> Log.of(new double[5][2], new double[2][1]), "5 rows");
    assertRefused(() -> ESTIMATED.fit(Log.of(new double[5][101], new double[5][1])), "1 to 100");
    assertRefused(
        () -> rows.log().and(rows.log().named(List.of("x2", "x1"), List.of("u1", "u2"))),
        "same order");
  }

  private void assertWarned(Identification identification, String... parts) {
    assertThat(identification.fit(rows.log()).warnings())
        .anySatisfy(text -> assertThat(text).contains(parts));
  }

  private void assertRefused(Identification identification, String... parts) {
    assertRefused(() -> identification.fit(rows.log()), parts);
  }

  private static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(parts);
  }
}
