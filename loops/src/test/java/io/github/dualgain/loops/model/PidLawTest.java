package io.github.dualgain.loops.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.model.Limits.Range;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PidLawTest {
  private static final Pid ONE =
      new Pid(Matrix.column(2), Matrix.column(0.4), Matrix.column(3), 1.5, 0.5);
  private static final Pid TWO =
      new Pid(
          Matrix.of(new double[][] {{2, -0.5}, {0.3, 1.5}}),
          Matrix.of(new double[][] {{0.3, -0.1}, {-0.05, 0.25}}),
          Matrix.of(new double[][] {{1, 0.2}, {-0.4, 0.5}}),
          2,
          1);

  private static double[] values(double... values) {
    return values;
  }

  @Test
  void aStepOfTheMeasurementGivesTheCertifiedStepResponse() {
    PidLaw law = new PidLaw(TWO, 0.3, List.of(), values(5, 7), values(10, 20));
    assertThat(law.input(values(5, 7))).containsExactly(values(10, 20), within(1e-13));
    for (int k = 0; k < 20; k++) {
      double[] input = law.input(values(5, 6));
      for (int i = 0; i < 2; i++) {
        double expected =
            TWO.kp().get(i, 1)
                + TWO.ki().get(i, 1) * (k + 1)
                + TWO.kd().get(i, 1) / 3 * Math.pow(2 / 3.0, k);
        assertThat(input[i]).isCloseTo(10 * (i + 1) + expected, within(1e-12));
      }
    }
  }

  @Test
  void aStepOfTheSetPointIsWeightedAndHasNoDerivative() {
    PidLaw law = new PidLaw(ONE, 0.25, List.of(), values(0), values(0));
    law.input(values(0));
    law.setSetpoint(values(1));
    assertThat(law.input(values(0))[0]).isCloseTo(0.5 + 0.2, within(1e-15));
    assertThat(law.input(values(0))[0]).isCloseTo(0.5 + 0.4, within(1e-15));
  }

  @Test
  void startsAndRestartsWithNoBump() {
    PidLaw law = new PidLaw(ONE, 0.5, List.of(new Range(0, 100)), values(60), values(35));
    assertThat(law.input(values(20))[0]).isCloseTo(35, within(1e-13));
    assertThat(law.input(values(20))[0]).isCloseTo(35 + 0.2 * 40, within(1e-13));
    law.input(values(25));
    law.restart(values(12));
    assertThat(law.input(values(70))[0]).isCloseTo(12, within(1e-13));
  }

  @Test
  void leavesALimitAtOnceHoweverLongItStayedThere() {
    List<Range> limits = List.of(new Range(-1, 1), new Range(-1, 1));
    PidLaw law = new PidLaw(TWO, 1, limits, values(0, 0), values(0, 0));
    double[] y = {0, 0};
    law.input(y);
    law.setSetpoint(values(5, 0.2));
    for (int k = 0; k < 2100; k++) {
      if (k == 2000) {
        assertThat(y[0]).isGreaterThan(0.99);
        law.setSetpoint(values(0.4, 0.2));
      }
      double[] u = law.input(y);
      assertThat(Math.max(Math.abs(u[0]), Math.abs(u[1]))).isLessThanOrEqualTo(1);
      assertThat(k != 2000 || u[0] < 0.9).isTrue();
      y = values(0.9 * y[0] + 0.1 * u[0] + 0.001 * u[1], 0.9 * y[1] + 0.02 * u[0] + 0.1 * u[1]);
    }
    assertThat(y).containsExactly(values(0.4, 0.2), within(1e-3));
  }

  @Test
  void addsProbingBeforeTheClipping() {
    PidLaw law = new PidLaw(ONE, 1, List.of(new Range(0, 10)), values(0), values(8));
    assertThat(law.input(values(0))).containsExactly(8);
    assertThat(law.input(values(0), values(1))).containsExactly(9);
    assertThat(law.input(values(0), values(5))).containsExactly(10);
    assertThat(law.input(values(0))).containsExactly(8);
  }

  @Test
  void aStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    PidLaw law = new PidLaw(TWO, 0.5, List.of(), values(1, 2), values(3, 4));
    double[] measured = {0.5, 1};
    law.input(measured);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 3000; k++) {
      law.setSetpoint(measured);
      law.input(measured);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(3000);
  }

  @Test
  void goesOnFromARestoredStateAndIgnoresABadMeasurement() {
    Random random = new Random(0);
    PidLaw law = new PidLaw(TWO, 0.5, List.of(), values(1, 2), values(3, 4));
    for (int k = 0; k < 5; k++) {
      law.input(values(random.nextGaussian(), random.nextGaussian()));
    }
    PidLaw copy = new PidLaw(TWO, 0.5, List.of(), values(0, 0), values(0, 0));
    copy.restore(law.state());
    assertThatThrownBy(() -> law.input(values(1, Double.NaN)))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> law.input(values(1))).hasMessageContaining("needs 2");
    assertThat(copy.input(values(0.3, -2))).containsExactly(law.input(values(0.3, -2)));
  }
}
