package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.model.Weights;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One true plant, and a new first log for every run. The coverage benchmark does this at scale. */
class FixedPlantTest {
  private static final int RUNS = 300;
  private static final double DELTA = 0.2;
  private static final Plant PLANT = Plant.of(Matrix.diagonal(0.9), Matrix.diagonal(1));

  @Test
  void stoppingOnTheDataCostsNoCoverage() {
    List<Simulation> runs =
        IntStream.range(0, RUNS).parallel().mapToObj(FixedPlantTest::rounds).toList();
    Rate outside =
        new Rate(
            (int)
                runs.stream()
                    .filter(
                        run -> run.controller().certificate().region().distance(PLANT.theta()) > 1)
                    .count(),
            RUNS);
    assertThat(DELTA).isBetween(outside.low(), outside.high());
    assertThat(runs.stream().map(Simulation::steps).distinct().count()).isGreaterThan(2);
    assertThat(runs.stream().filter(Simulation::isCertificateWrong).count())
        .isBetween(1L, (long) (DELTA * RUNS));
  }

  private static Simulation rounds(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] u = Matrix.build(60, 1, (i, j) -> random.nextGaussian()).toArray();
    double[][] x = new double[u.length + 1][1];
    for (int k = 0; k < u.length; k++) {
      x[k + 1][0] = 0.9 * x[k][0] + u[k][0] + random.nextGaussian();
    }
    Estimate estimate = Identification.withNoise(1).delta(DELTA).fit(Log.of(x, u));
    Exploration exploration =
        Exploration.steps(500).withStrategy(Strategies.ROUNDS).withRehearsals(0);
    return PLANNER
        .plan(estimate, Performance.l2Gain(Weights.of(1, 1), estimate), exploration)
        .simulate(PLANT, seed);
  }
}
