package io.github.dualgain.loops.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopPlantTest {
  /** The norms are NumPy's, on 40,000 frequencies. */
  @ParameterizedTest
  @CsvSource({
    "heater, 1.5456365, 1.4947275, 1.4118757",
    "dead-time, 1.5777141, 1.2205767, 9.0187833",
    "servo, 1.5478945, 1.5797732, 6.1874470",
    "tanks, 1.4451077, 1.5068472, 1.0222136",
  })
  void judgesAsNumpyDoes(String name, double s, double t, double gamma) {
    LoopPlant.Judgement found = Rig.named(name).plant().judge(ReferenceDesign.named(name).pid());
    assertThat(found.stable()).isTrue();
    assertThat(found.sensitivityPeak()).isCloseTo(s, withinPercentage(1e-4));
    assertThat(found.complementaryPeak()).isCloseTo(t, withinPercentage(1e-4));
    assertThat(found.gamma()).isCloseTo(gamma, withinPercentage(1e-4));
  }

  @Test
  void findsTheEdgeOfStabilityAndIgnoresALoadThatWanders() {
    LoopPlant plant =
        LoopPlant.of(
            Matrix.of(new double[] {0.5, 1}, new double[] {0, 1}),
            Matrix.column(1, 0),
            Matrix.of(new double[] {1, 0}),
            Matrix.column(0, 1),
            0);
    assertThat(plant.isStable()).isTrue();
    assertThat(plant.judge(proportional(1.501)).stable()).isFalse();
    LoopPlant.Judgement near = plant.judge(proportional(1.499));
    assertThat(near.sensitivityPeak()).isCloseTo(1500, withinPercentage(1e-6));
    assertThat(near.gamma()).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({"0", "0.7", "4", "5.3"})
  void samplesLagsAndDeadTimeExactly(double deadTime) {
    LoopSimulator rig = LoopPlant.ofLags(-2, List.of(14.0, 3.0), deadTime, 2, 0).simulator(1);
    for (int k = 0; k < 30; k++) {
      double t = Math.max(0, 2 * k - deadTime);
      assertThat(rig.output(0))
          .isCloseTo(
              -2 * (1 - (14 * Math.exp(-t / 14) - 3 * Math.exp(-t / 3)) / 11), within(1e-12));
      rig.apply(new double[] {1});
    }
  }

  @Test
  void aModelsPlantLeavesWhitePredictionErrorsOfItsSigma() {
    LoopModel model = ReferenceDesign.named("dead-time").model();
    OutputModel output = model.outputs().get(0);
    LoopSimulator rig = LoopPlant.of(model).simulator(3);
    int rows = 20_000;
    double[] y = new double[rows];
    double[] w = new double[rows];
    double[] e = new double[rows];
    double squares = 0;
    for (int t = 10; t < rows; t++) {
      y[t] = rig.output(0);
      rig.apply(new double[] {Math.sin(t)});
      w[t] = y[t] - output.theta().get(0, 0) * y[t - 1];
      for (int k = 0; k < 3; k++) {
        w[t] -= t - 6 - k < 10 ? 0 : output.theta().get(0, 1 + k) * Math.sin(t - 6 - k);
      }
      List<Double> c = output.noise().numerator();
      e[t] =
          w[t]
              + output.noise().denominator().get(1) * w[t - 1]
              - c.get(1) * e[t - 1]
              - c.get(2) * e[t - 2];
      squares += e[t] * e[t];
    }
    assertThat(Math.sqrt(squares / rows)).isCloseTo(output.noise().sigma(), withinPercentage(1.5));
  }

  @Test
  void refusesPartsThatDoNotFit() {
    Matrix one = Matrix.identity(1);
    assertThatThrownBy(() -> LoopPlant.of(one, Matrix.zeros(2, 1), one, one, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("B 2×1");
    assertThatThrownBy(() -> LoopPlant.of(one, one, one, one, -1))
        .hasMessageContaining("sensorNoise");
    assertThatThrownBy(() -> LoopPlant.ofLags(1, List.of(), 0, 1, 0))
        .hasMessageContaining("plant.lags");
    assertThatThrownBy(() -> LoopPlant.ofLags(1, List.of(1.0), -1, 1, 0))
        .hasMessageContaining("plant.deadTime");
  }

  private static Pid proportional(double gain) {
    return new Pid(Matrix.diagonal(gain), Matrix.zeros(1, 1), Matrix.zeros(1, 1), 0, 1);
  }
}
