package io.github.dualgain.loops.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.model.Limits;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Plants whose response changes with the operating point, judged on their true linearisations. */
class RangeTest {
  private static final Tuner TUNER = Tuner.using(Solvers.named("native"));
  private static final LoopPlant VALVE =
      LoopPlant.ofLags(1, List.of(12.0, 3.0), 2, 1, 0.1)
          .withCurve(
              Matrix.build(101, 2, (u, k) -> k == 0 ? u : 100 * Math.pow(20, u / 100.0 - 1)));
  private static final LoopData STAIRS = stairs(VALVE, 30, 90, output -> output);
  private static final LoopEstimate ESTIMATE = LoopIdentification.defaults().fit(STAIRS);

  /** Seven levels up and down, with small random steps on top. */
  private static LoopData stairs(
      LoopPlant plant, double low, double high, DoubleUnaryOperator sensor) {
    LoopSimulator rig =
        plant.simulator(
            PlantSignals.of(
                List.of("y"),
                List.of("u"),
                OptionalDouble.empty(),
                new double[] {12},
                new double[] {low}),
            1);
    Random random = new Random(1);
    double[][] outputs = new double[1170][];
    double[][] inputs = new double[1170][];
    double extra = 0;
    for (int row = 0; row < inputs.length; row++) {
      extra = row % 9 == 0 ? (high - low) / 30 * random.nextGaussian() : extra;
      outputs[row] = new double[] {sensor.applyAsDouble(rig.output(0))};
      inputs[row] = new double[] {low + (high - low) / 6 * (6 - Math.abs(row / 90 - 6)) + extra};
      rig.apply(inputs[row]);
    }
    return LoopData.of(Log.of(outputs, inputs));
  }

  @Test
  void bothControllersHoldAtEveryPointAndTheTableIsFaster() {
    PidController controller = TUNER.tune(ESTIMATE);
    GainTable table = controller.schedule().orElseThrow().table();
    assertThat(controller.verify()).isEmpty();
    assertThat(controller.assumptions().get(0)).contains("smoothly");
    assertThat(table.at()).hasSizeBetween(3, 8);
    for (double input = 30.5; input < 90; input += 2) {
      assertThat(VALVE.at(input).judge(table.pidAt(input)).peak()).isBetween(1.15, 1.62);
      assertThat(VALVE.at(input).judge(controller.pid()).peak()).isLessThan(1.62);
    }
    assertThat(VALVE.at(35.5).judge(table.pidAt(35.5)).gamma())
        .isLessThan(0.5 * VALVE.at(35.5).judge(controller.pid()).gamma());
    Staircase stairs = Staircase.of(controller).orElseThrow();
    assertThat(stairs.scheduled().get(stairs.setpoints().size() - 1))
        .isCloseTo(stairs.setpoints().get(stairs.setpoints().size() - 1), within(0.1));

    GainSchedule schedule = controller.schedule().orElseThrow();
    GainTable shifted =
        new GainTable(table.at().stream().map(at -> at + 20).toList(), table.gains());
    assertThat(
            controller
                .withSchedule(
                    new GainSchedule(shifted, List.of(), schedule.scheduled(), schedule.fixed()))
                .verify())
        .isNotEmpty();
  }

  @Test
  void theLogsBearOutTheRangeAndNoOther() {
    assertThat(LoopIdentification.disagreements(ESTIMATE, STAIRS)).isEmpty();
    assertThat(
            LoopIdentification.disagreements(
                ESTIMATE, stairs(VALVE, 30, 90, output -> 1.2 * output)))
        .isNotEmpty();
  }

  @Test
  void aCurvedSensorIsScheduledOnTheOutputAndARangeNarrowsIt() {
    LoopData data =
        stairs(
            LoopPlant.ofLags(1, List.of(12.0, 3.0), 2, 1, 0.05),
            0,
            60,
            output -> 10 * Math.sqrt(output));
    OperatingRange range =
        LoopIdentification.defaults()
            .range(new Limits.Range(45, 75))
            .fit(data)
            .findings()
            .range()
            .orElseThrow();
    assertThat(range.signal()).isEqualTo(OperatingRange.Signal.OUTPUT);
    assertThat(List.of(range.low(), range.high())).allMatch(end -> end >= 45 && end <= 75);
    assertThat(range.points())
        .allSatisfy(
            point -> assertThat(point.gain()).isCloseTo(50 / point.output(), withinPercentage(12)));
  }

  @Test
  void aLinearPlantGetsTheAnswerOfNoSchedule() {
    LoopData data =
        stairs(LoopPlant.ofLags(1, List.of(12.0, 3.0), 2, 1, 0.1), 30, 90, output -> output);
    assertThat(LoopIdentification.defaults().fit(data))
        .isEqualTo(LoopIdentification.defaults().schedule("none").fit(data));
  }

  @Test
  void aScheduleThatTheLogDoesNotShowIsExplained() {
    LoopData data =
        stairs(LoopPlant.ofLags(1, List.of(12.0, 3.0), 2, 1, 0.1), 30, 90, output -> output);
    assertThat(
            LoopIdentification.defaults().schedule(data.inputNames().get(0)).fit(data).warnings())
        .anyMatch(text -> text.startsWith("There is no schedule"));
  }

  @Test
  void aDeadZoneIsNamedAndLeftOut() {
    LoopPlant sticky =
        LoopPlant.ofLags(1, List.of(12.0, 3.0), 2, 1, 0.1)
            .withCurve(Matrix.of(new double[][] {{-50, 0}, {20, 0}, {120, 100}}));
    PidController controller =
        TUNER.tune(LoopIdentification.defaults().fit(stairs(sticky, 0, 60, output -> output)));
    assertThat(controller.certificate().caveats())
        .anyMatch(text -> text.matches(".*dead zone about (1[5-9]|2[0-6]) wide.*"));
    assertThat(controller.estimate().findings().range().orElseThrow().low()).isBetween(15.0, 30.0);
  }

  @Test
  void aChangeOfGainsMakesNoBump() {
    GainTable table = TUNER.tune(ESTIMATE).schedule().orElseThrow().table();
    PidLaw law = new PidLaw(table.pidAt(30), 0.3, List.of(), new double[] {50}, new double[] {40});
    law.input(new double[] {50});
    table.apply(law, 90);
    assertThat(law.input(new double[] {50})[0]).isCloseTo(40, within(1e-9));
  }

  @Test
  void anExperimentKeepsItsLimitsAndTheRange() {
    LoopPlan plan =
        LoopPlanner.using(Solvers.named("native"))
            .plan(
                STAIRS,
                LoopSettings.defaults(),
                LoopExploration.steps(900).withInputLimits(List.of(new Limits.Range(20, 80))));
    LoopSimulation run = plan.simulate(VALVE, 1);
    assertThat(plan.probing().inputRanges().get(0).high()).isBetween(70.0, 80.0 + 1e-9);
    assertThat(run.result().controller().orElseThrow().schedule()).isPresent();
    assertThat(run.truePeak()).isBetween(1.3, 1.62);
  }
}
