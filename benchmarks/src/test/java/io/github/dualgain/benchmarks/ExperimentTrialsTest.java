package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.planning.LoopStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small run of the benchmark of experiments for loops. */
class ExperimentTrialsTest {
  private static final LoopExploration QUICK = ExperimentTrials.DEFAULT.withRehearsals(50);

  @Test
  void twoExperimentsTakeAStepTestNearTheBestGamma() {
    SimulatedRig rig = rig("motor");
    ExperimentTrials.Progress run = ExperimentTrials.fromStepTest(rig, 1);

    assertThat(run.gammas().get(0)).isGreaterThan(2 * rig.bestGamma());
    assertThat(run.gammas().get(2)).isLessThan(1.3 * rig.bestGamma());
    assertThat(run.broken()).isFalse();
  }

  /** These first logs of the servo are too short to show its drifting load. */
  @ParameterizedTest
  @CsvSource({"servo, 1", "servo, 32", "levitation, 1"})
  void aHeldPlantStaysWithinItsFirstLogsRange(String name, int seed) {
    LoopSimulation run = ExperimentTrials.withinLog(rig(name), seed);

    assertThat(run.steps()).isEqualTo(1000);
    assertThat(run.crossings()).isZero();
    assertThat(run.isCertificateWrong()).isFalse();
  }

  /** A slow swing of third order fits these logs nearly as well as the servo's drifting load. */
  @ParameterizedTest
  @CsvSource({"10025", "10038"})
  void aDriftIsNotTakenForAResonance(int seed) {
    assertThat(ExperimentTrials.plan(rig("servo"), seed, QUICK).estimate().model().outputs())
        .allMatch(output -> output.order() == 2);
  }

  @Test
  void wholeRunsBearOutThePlansCostAndAssurance() {
    LoopPlan plan = ExperimentTrials.plan(rig("dead-time"), 1, QUICK);
    List<LoopSimulation> runs = runs(plan, 12);

    assertThat(runs.stream().filter(run -> run.result().met())).hasSizeGreaterThanOrEqualTo(9);
    assertThat(runs.stream().mapToDouble(LoopSimulation::realisedCost).average().orElseThrow())
        .isCloseTo(plan.probing().fullCost(), within(0.1 * plan.probing().fullCost()));
    double[] inputs = runs.get(0).inputs().flatten();
    assertThat(Arrays.stream(inputs).map(plan.probing().inputRanges().get(0)::room))
        .allMatch(room -> room > -1e-9);
  }

  @Test
  void whiteProbingCostsMoreAndRoundsCostLess() {
    SimulatedRig rig = rig("inverse");
    LoopExploration aimed = QUICK.withGamma(12.7);
    LoopPlan redesign = ExperimentTrials.plan(rig, 2, aimed.withStrategy(LoopStrategy.REDESIGN));
    LoopPlan white = ExperimentTrials.plan(rig, 2, aimed.withStrategy(LoopStrategy.WHITE));
    LoopPlan rounds = ExperimentTrials.plan(rig, 2, aimed.withStrategy(LoopStrategy.ROUNDS));
    double single = redesign.probing().fullCost() * redesign.steps();

    assertThat(white.probing().cost()).isGreaterThan(2 * redesign.probing().cost());
    var costs = runs(rounds, 6).stream().mapToDouble(LoopSimulation::totalCost).summaryStatistics();
    assertThat(costs.getAverage()).isLessThan(0.6 * single);
    assertThat(costs.getMax()).isLessThan(1.5 * single);
  }

  private static List<LoopSimulation> runs(LoopPlan plan, int count) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(run -> ExperimentTrials.onDrawnPlant(plan, run))
        .toList();
  }

  private static SimulatedRig rig(String name) {
    return SimulatedRig.named(name).get(0);
  }
}
