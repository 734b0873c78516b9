package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.SimulatedPlant;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.strategy.RoundsStrategy;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentTest {
  private static final ReferenceCase CASE = ReferenceCase.named("two-state");
  private static final Limits LIMITS =
      new Limits(
          List.of(new Limits.Range(-4, 5)),
          List.of(new Limits.Range(-20, 20), new Limits.Range(-20, 20)));
  private static final Plan PLAN =
      PLANNER.plan(
          CASE.estimate(),
          CASE.performance("redesign"),
          Exploration.steps(5000).withLimits(LIMITS).withShare(0.1).withRehearsals(0));

  @Test
  void theLiveLoopAndItsLogGiveTheSameController() {
    Simulation run = PLAN.simulate(CASE.plant(), 4);
    Controller offline = PLAN.finish(Log.of(run.states().toArray(), run.inputs().toArray()));
    assertThat(offline.gamma()).isCloseTo(run.controller().gamma(), withinPercentage(1e-4));
    assertThat(offline.estimate().samples()).isEqualTo(CASE.estimate().samples() + 5000);
    double cost =
        IntStream.range(0, 5000)
            .mapToDouble(
                k ->
                    Math.pow(run.states().get(k, 0), 2)
                        + Math.pow(run.states().get(k, 1), 2)
                        + Math.pow(run.inputs().get(k, 0), 2))
            .sum();
    assertThat(run.totalCost()).isCloseTo(cost, withinPercentage(1e-9));
  }

  @Test
  void theForecastMatchesALongRunOnTheEstimate() {
    Simulation run = PLAN.simulate(Plant.estimated(CASE.estimate()), 5);
    Matrix signals = run.states().block(0, 0, 5000, 2).beside(run.inputs());
    Matrix error =
        signals
            .transpose()
            .times(signals)
            .times(1.0 / 5000)
            .minus(PLAN.expectedCovariance().orElseThrow());
    assertThat(error.maxAbs()).isLessThan(0.08 * PLAN.expectedCovariance().orElseThrow().maxAbs());
    assertThat(run.controller().forecastRatio().orElseThrow()).isGreaterThan(1);
  }

  @Test
  void thePapersForecastIsTooHigh() {
    assertThat(
            CASE.plan(Strategies.PAPER)
                .simulate(CASE.plant(), 1)
                .controller()
                .forecastRatio()
                .orElseThrow())
        .isLessThan(1);
  }

  @Test
  void clipsInputsAndStopsAtABadState() {
    assertThat(PLAN.start(1).input(new double[] {19, 19})).containsExactly(-4);
    for (double bad : new double[] {Double.NaN, 21}) {
      Experiment experiment = PLAN.start(1);
      experiment.input(new double[] {0, 0});
      assertThat(experiment.input(new double[] {1, bad})).containsExactly(0);
      assertThat(experiment.running()).isFalse();
      assertThat(experiment.stopReason().orElseThrow()).contains("\"x2\"");
      assertThat(experiment.finish(new double[] {1, bad}).verify()).isEmpty();
    }
  }

  @Test
  void aNewStartGoesOnWithTheSameProbing() {
    Experiment whole = PLAN.start(9);
    double[] rest = {0, 0};
    IntStream.range(0, 17).forEach(k -> whole.input(rest));
    assertThat(PLAN.startPart(9, 17).input(rest)).containsExactly(whole.input(rest));
    assertThat(PLAN.startPart(9, 5000).running()).isFalse();
  }

  @Test
  void aStepAllocatesNothing() {
    Experiment experiment = PLAN.start(1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] state = {0.5, -0.5};
    IntStream.range(0, 1000).forEach(k -> experiment.input(state));
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 3000; k++) {
      state[0] = Math.sin(k);
      experiment.input(state);
    }
    // The smallest object takes 16 bytes, so less than one a step leaves only the counter's own
    // use.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(3000);
  }

  @Test
  void roundsWorksOfflineOnePartAtATime() {
    Plan plan =
        PLANNER.plan(
            CASE.estimate(),
            CASE.performance("redesign"),
            Exploration.steps(1000).withStrategy(Strategies.ROUNDS).withRehearsals(0));
    SimulatedPlant rig = SimulatedPlant.of(CASE.plant(), CASE.estimate(), 2);
    for (int part = 1; part <= 10; part++) {
      Experiment experiment = plan.startPart(3, 0);
      while (experiment.running()) {
        rig.apply(experiment.input(rig.state()));
      }
      Controller controller = experiment.finish(rig.state());
      assertThat(controller.estimate().samples())
          .isEqualTo(CASE.estimate().samples() + 100L * part);
      if (controller.met()) {
        assertThat(part).isGreaterThan(1);
        return;
      }
      plan = plan.next(controller);
      assertThat(plan.exploration().steps()).isEqualTo(1000 - 100 * part);
    }
    throw new AssertionError("Ten parts did not reach the target.");
  }

  @Test
  void lagsDecimationAndAnOffsetGoThroughToTheController() {
    // y⁺ = 1.2 y − 0.4 y₋₁ + 0.5 u + 0.2 u₋₁ + 3, logged twice in each step.
    Random random = new Random(6);
    double[][] states = new double[161][1];
    double[][] inputs = new double[160][1];
    double[] past = {22, 22, 2};
    for (int k = 0; k < 160; k += 2) {
      double input = 2 + random.nextGaussian();
      states[k][0] = past[0];
      states[k + 1][0] = past[0];
      inputs[k][0] = input;
      inputs[k + 1][0] = input;
      past =
          new double[] {
            1.2 * past[0]
                - 0.4 * past[1]
                + 0.5 * input
                + 0.2 * past[2]
                + 3
                + 0.3 * random.nextGaussian(),
            past[0],
            input
          };
    }
    states[160][0] = past[0];
    Estimate estimate =
        Identification.withEstimatedNoise()
            .offset(true)
            .setpoint(new double[] {25})
            .lags(1)
            .decimate(2)
            .fit(Log.of(states, inputs));
    Plan plan =
        PLANNER.plan(
            estimate,
            Performance.l2Gain(Matrix.column(1, 0), Matrix.column(0, 0.2)),
            Exploration.steps(300).withRehearsals(60));
    Simulation run = plan.simulate(Plant.estimated(estimate), 1);
    assertThat(run.inputs().rows()).isEqualTo(600);
    assertThat(run.inputs().get(10, 0))
        .isEqualTo(run.inputs().get(11, 0))
        .isNotEqualTo(run.inputs().get(12, 0));
    assertThat(run.controller().met()).isTrue();
    assertThat(run.trueGamma()).isLessThan(run.controller().gamma());

    FeedbackLaw law = run.controller().start();
    double[] loop = {20, 20, 2};
    for (int k = 0; k < 60; k++) {
      double input = law.input(new double[] {loop[0]})[0];
      loop =
          new double[] {
            1.2 * loop[0] - 0.4 * loop[1] + 0.5 * input + 0.2 * loop[2] + 3, loop[0], input
          };
    }
    assertThat(loop[0]).isCloseTo(25, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"2.7, true", "3.3, false"})
  void aControllerThatWouldBeClippedIsPointedOut(double deviations, boolean warned) {
    Exploration none = Exploration.steps(1).withStrategy(Strategies.NONE);
    FeedbackLaw law =
        PLANNER.plan(CASE.estimate(), CASE.performance("redesign"), none).finish().start();
    SimulatedPlant rig = SimulatedPlant.of(Plant.estimated(CASE.estimate()), CASE.estimate(), 1);
    double squares = 0;
    for (int k = 0; k < 20_000; k++) {
      double[] input = law.input(rig.state());
      squares += input[0] * input[0];
      rig.apply(input);
    }
    Limits limits =
        new Limits(
            List.of(new Limits.Range(-100, deviations * Math.sqrt(squares / 20_000))), List.of());

    assertThat(
            PLANNER
                .plan(CASE.estimate(), CASE.performance("redesign"), none.withLimits(limits))
                .finish()
                .warnings())
        .filteredOn(text -> text.contains("\"u1\"") && text.contains("clipping"))
        .hasSize(warned ? 1 : 0);
  }

  @Test
  void roundsDropsAGainThatTheNewDataShowToBeUnstable() {
    // The target is out of reach, so that no new part can be planned.
    RandomCase random = RandomCase.of(7, 2, 1.15, 50);
    PlanContext task =
        PLANNER.context(
            random.estimate(true), random.performance().withGamma(0.1), Exploration.steps(100));
    Design openLoop =
        Design.of("rounds", Matrix.zeros(random.m(), 2), Matrix.identity(random.m()), 10, 1);

    Design next = RoundsStrategy.next(task, openLoop);

    assertThat(ClosedLoop.of(random.plant(), next.gain(), random.performance()).gamma()).isFinite();
    assertThat(next.covariance()).isEqualTo(openLoop.covariance());
  }
}
