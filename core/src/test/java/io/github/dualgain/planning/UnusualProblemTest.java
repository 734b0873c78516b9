package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Weights;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems at the edges, on x⁺ = 0.6 x + Σ uⱼ + w. */
class UnusualProblemTest {
  private static final Exploration QUICK = Exploration.steps(200).withRehearsals(0);

  private static Estimate estimate(int inputs, int lags) {
    Random random = new Random(1);
    double[][] u = Matrix.build(80, inputs, (i, j) -> random.nextGaussian()).toArray();
    double[][] x = new double[u.length + 1][1];
    for (int k = 0; k < u.length; k++) {
      x[k + 1][0] = 0.6 * x[k][0] + Arrays.stream(u[k]).sum() + 0.5 * random.nextGaussian();
    }
    return Identification.withEstimatedNoise().lags(lags).fit(Log.of(x, u));
  }

  @ParameterizedTest
  @CsvSource({"3, 0, 1, 200", "3, 0, 0, 200", "1, 0, 1, 1", "2, 2, 1, 200"})
  void everyStrategyGivesARefusalOrATrueCertificate(int inputs, int lags, double r, int steps) {
    Estimate estimate = estimate(inputs, lags);
    Weights weights = Weights.of(1, r);
    SplittableRandom draws = new SplittableRandom(1);

    assertThat(
            Comparison.of(
                    PLANNER,
                    estimate,
                    Performance.l2Gain(weights, estimate),
                    QUICK.withSteps(steps).withWeights(weights).withRounds(3))
                .run(1, Runnable::run)
                .stream()
                .flatMap(entry -> entry.plan().stream()))
        .hasSizeGreaterThanOrEqualTo(6)
        .allSatisfy(
            plan -> {
              Controller controller = plan.simulate(Plant.estimated(estimate), 1).controller();
              assertThat(controller.verify()).isEmpty();
              for (int k = 0; k < 10; k++) {
                assertThat(controller.redesigned())
                    .hasValueSatisfying(
                        claim ->
                            assertThat(
                                    ClosedLoop.of(
                                            claim.region().boundaryPlant(draws),
                                            claim.gain(),
                                            claim.performance())
                                        .gamma())
                                .isLessThan(claim.gamma()));
              }
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 1, 2, 7, 50, 1000})
  void whereExploringGainsNothingTheDefaultTargetNeedsNone(double direct) {
    // z = [u; d w] has the gain d under K = 0, for every stable plant.
    Performance flat =
        Performance.l2Gain(Matrix.column(0, 0), Matrix.column(1, 0))
            .withFeedthrough(Matrix.column(0, direct));
    Plan plan = PLANNER.plan(estimate(1, 0), flat, QUICK);

    assertThat(plan.design().steps()).isZero();
    assertThat(plan.gamma()).isBetween(direct, direct * 1.0001);
    assertThat(plan.finish().met()).isTrue();
  }

  @Test
  void aWeightOnTheLagsReachesTheDefaultOutput() {
    Matrix q = Matrix.of(new double[] {1, -1, 0}, new double[] {-1, 1, 0}, new double[] {0, 0, 4});
    Matrix c = Performance.l2Gain(new Weights(q, Matrix.diagonal(1)), estimate(1, 1)).c();

    assertThat(c.transpose().times(c).minus(q).maxAbs()).isCloseTo(0, within(1e-12));
  }

  @Test
  void aTruePlantMustShiftItsLags() {
    Plant other = Plant.of(Matrix.diagonal(0.5, 0.5, 0.5), Matrix.column(1, 0, 1));

    assertThatThrownBy(() -> other.fittedTo(estimate(1, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("shift the lags");
  }

  @Test
  void aMissingMeasurementDoesNotStayInTheLags() {
    Estimate estimate = estimate(1, 1);
    Controller controller =
        PLANNER
            .plan(estimate, Performance.l2Gain(Weights.of(1, 1), estimate).withGamma(1e300), QUICK)
            .finish();
    FeedbackLaw law = controller.start();
    FeedbackLaw undisturbed = controller.start();

    assertThat(law.input(new double[] {1})).isEqualTo(undisturbed.input(new double[] {1}));
    assertThatThrownBy(() -> law.input(new double[] {Double.NaN}))
        .isInstanceOf(BadInputException.class);
    assertThat(law.input(new double[] {2})).isEqualTo(undisturbed.input(new double[] {2}));
  }
}
