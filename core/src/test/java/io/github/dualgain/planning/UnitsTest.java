package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same problem in other units must give the same γ and cost. */
class UnitsTest {
  private static final RandomCase CASE = RandomCase.of(11, 3, 1.05, 30);

  @ParameterizedTest
  @CsvSource({
    "1e5, 1, 1, 1, 1, true",
    "1e-5, 1e5, 1, 1e5, 1e-5, true",
    "1e-5, 1e-5, 1e-5, 1e5, 1e5, false",
    "1, 1e5, 1e-5, 1e-5, 1, false"
  })
  void rescalingChangesNothing(
      double x1, double x2, double x3, double u1, double u2, boolean noiseGiven) {
    double[] plain = figures(new double[] {1, 1, 1}, new double[] {1, 1}, noiseGiven);
    double[] scaled = figures(new double[] {x1, x2, x3}, new double[] {u1, u2}, noiseGiven);
    for (int k = 0; k < plain.length; k++) {
      assertThat(scaled[k]).as("figure %d", k).isCloseTo(plain[k], withinPercentage(0.01));
    }
  }

  /** w has its state's unit, so the restated specification weights it back: Qp = −γ S⁻². */
  private static double[] figures(double[] states, double[] inputs, boolean noiseGiven) {
    Matrix s = Matrix.diagonal(states);
    Matrix t = Matrix.diagonal(inputs);
    Matrix perState = Matrix.diagonal(Arrays.stream(states).map(value -> 1 / value).toArray());
    Matrix perInput = Matrix.diagonal(Arrays.stream(inputs).map(value -> 1 / value).toArray());
    Identification fit =
        noiseGiven
            ? Identification.withNoise(s.times(Matrix.column(CASE.noise())).flatten())
            : Identification.withEstimatedNoise();
    Estimate estimate = fit.fit(CASE.log(s, t));
    Performance spec =
        Performance.quadratic(
            CASE.performance().c().times(perState),
            CASE.performance().d().times(perInput),
            perState.times(perState).times(-3),
            Matrix.zeros(3, 5),
            Matrix.identity(5).times(1.0 / 3));
    Exploration exploration =
        Exploration.steps(500)
            .withWeights(new Weights(perState.times(perState), perInput.times(perInput)))
            .withShare(0.7)
            .withRehearsals(0)
            .withLimits(
                new Limits(
                    Arrays.stream(inputs)
                        .mapToObj(unit -> new Limits.Range(-30 * unit, 40 * unit))
                        .toList(),
                    List.of()));
    Prospects prospects = PLANNER.prospects(estimate, spec);
    double now = prospects.gammaNow().orElseThrow();
    double floor = prospects.gammaScheduledFloor().orElseThrow();
    DoubleStream.Builder figures =
        DoubleStream.builder()
            .add(now)
            .add(floor)
            .add(prospects.gammaNominal().orElseThrow())
            .add(PLANNER.robustLqr(estimate, exploration.weights()).cost());
    Plant plant =
        Plant.of(
            s.times(CASE.plant().a()).times(perState), s.times(CASE.plant().b()).times(perInput));
    for (Strategy strategy :
        List.of(Strategies.SCHEDULED, Strategies.REDESIGN, Strategies.ROUNDS, Strategies.PAPER)) {
      Estimate used = strategy.confidence().map(estimate::withConfidence).orElse(estimate);
      Prospects range = PLANNER.prospects(used, spec);
      double target =
          0.7 * range.gammaNow().orElseThrow() + 0.3 * range.gammaScheduledFloor().orElseThrow();
      Plan plan =
          PLANNER.plan(estimate, spec.withGamma(target), exploration.withStrategy(strategy));
      Simulation run = plan.simulate(plant, 3);
      assertThat(run.controller().verify()).isEmpty();
      figures
          .add(plan.design().cost())
          .add(run.controller().redesigned().orElseThrow().gamma())
          .add(run.realisedCost());
    }
    return figures.build().toArray();
  }
}
