package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Weights;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An unstable plant logged open loop, until its states are huge and nearly proportional. */
class RunawayLogTest {
  private static final Plant PLANT =
      Plant.of(Matrix.of(new double[] {0.8, 0.3}, new double[] {0.2, 0.9}), Matrix.column(1, -0.2));
  private static final double NOISE = 0.05;

  @ParameterizedTest
  @ValueSource(ints = {100, 160, 220})
  void stillLeadsToATrueCertificate(int steps) {
    Random random = new Random(3);
    double[][] u = Matrix.build(steps, 1, (i, j) -> random.nextGaussian()).toArray();
    double[][] x = new double[steps + 1][2];
    // Σφφᵀ in exact arithmetic.
    BigDecimal[][] gram = new BigDecimal[3][3];
    Arrays.stream(gram).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    for (int k = 0; k < steps; k++) {
      double[] phi = {x[k][0], x[k][1], u[k][0]};
      x[k + 1] =
          PLANT
              .theta()
              .times(Matrix.column(phi))
              .plus(Matrix.build(2, 1, (i, j) -> NOISE * random.nextGaussian()))
              .flatten();
      for (int i = 0; i < 9; i++) {
        gram[i / 3][i % 3] =
            gram[i / 3][i % 3].add(new BigDecimal(phi[i / 3]).multiply(new BigDecimal(phi[i % 3])));
      }
    }
    Estimate estimate = Identification.withNoise(NOISE).fit(Log.of(x, u));

    // The unstable mode is (1, 1), so x1 − x2 is what stays small, and what rounding would lose.
    BigDecimal exact = gram[0][0].add(gram[1][1]).subtract(gram[0][1]).subtract(gram[1][0]);
    Matrix d = estimate.information();
    double counted =
        (d.get(0, 0) - d.get(0, 1) + (d.get(1, 1) - d.get(0, 1))) * estimate.confidenceConstant();
    assertThat(counted / exact.doubleValue()).isBetween(0.9, 1.0001);

    Performance performance = Performance.l2Gain(Weights.of(1, 0.1), estimate);
    Simulation run =
        PLANNER
            .plan(estimate, performance, Exploration.steps(500).withRehearsals(20))
            .simulate(PLANT, 1);
    assertThat(run.controller().verify()).isEmpty();
    assertThat(run.controller().gamma())
        .isBetween(
            run.trueGamma(), PLANNER.prospects(estimate, performance).gammaNow().orElseThrow());
  }
}
