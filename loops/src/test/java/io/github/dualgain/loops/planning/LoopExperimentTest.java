package io.github.dualgain.loops.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.model.LoopSimulator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an experiment does to a rig: its limits, its stops and its restart. */
class LoopExperimentTest {
  @Test
  void itTakesOverWithNoBumpAndCountsItsCost() {
    for (LoopPlan plan : List.of(Heater.OPEN, Heater.HELD)) {
      LoopExperiment experiment = plan.start();
      experiment.takeOver(new double[] {1.5});
      double rest = plan.estimate().signals().setpoint().get(0);
      assertThat(experiment.input(new double[] {rest + 0.5})[0]).isCloseTo(1.5, within(1e-9));
      assertThat(experiment.cost())
          .isCloseTo(0.25 + Math.pow(1.5 - holding(plan), 2), within(1e-9));
      assertThatThrownBy(() -> experiment.takeOver(new double[] {Double.NaN}))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> experiment.input(new double[3])).hasMessageContaining("3 values");
    }
  }

  @Test
  void noInputLeavesItsLimitsWhateverIsMeasured() {
    LoopExperiment experiment = Heater.HELD.start();
    Random random = new Random(2);
    DoubleSummaryStatistics inputs =
        DoubleStream.generate(() -> experiment.input(new double[] {20 * random.nextGaussian()})[0])
            .limit(600)
            .summaryStatistics();
    assertThat(List.of(inputs.getMin(), inputs.getMax())).containsExactly(-4.0, 4.0);
    assertThat(experiment.steps()).isEqualTo(500);
    assertThat(experiment.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"3.1, beyond its limits", "-3.1, beyond its limits", "NaN, not a finite number"})
  void aBadMeasurementStopsItAtTheHoldingInput(double measured, String reason) {
    LoopExperiment experiment = Heater.OPEN.start();
    LoopSimulator rig = rig(Heater.OPEN);
    drive(experiment, rig, new double[100][1], new double[100][]);

    assertThat(experiment.input(new double[] {measured})).containsExactly(holding(Heater.OPEN));
    assertThat(experiment.running()).isFalse();
    assertThat(experiment.stopReason().orElseThrow()).contains(reason);
    assertThat(experiment.input(new double[] {0})).containsExactly(holding(Heater.OPEN));
    assertThat(experiment.steps()).isEqualTo(100);
    assertThat(experiment.finish(new double[] {0}).warnings())
        .anyMatch(text -> text.contains("stopped after 100 steps"));
  }

  @Test
  void afterItsLastStepTheHolderGoesOnRegulating() {
    LoopExperiment experiment = Heater.HELD.start();
    LoopSimulator rig = rig(Heater.HELD);
    drive(experiment, rig, new double[500][1], new double[500][]);
    for (int row = 0; row < 300; row++) {
      rig.apply(new double[] {experiment.input(rig.outputs(new double[1]))[0] + 2});
    }
    assertThat(rig.output(0))
        .isCloseTo(Heater.HELD.estimate().signals().setpoint().get(0), within(0.2));
  }

  @Test
  void aResumedExperimentGivesTheInputsOfAnUnbrokenOne() {
    double[][] outputs = new double[300][1];
    double[][] inputs = new double[300][];
    drive(Heater.HELD.start(), rig(Heater.HELD), outputs, inputs);
    Log soFar = Log.of(Arrays.copyOf(outputs, 200), Arrays.copyOf(inputs, 200));

    LoopExperiment resumed = Heater.HELD.resume(soFar);
    assertThat(resumed.steps()).isEqualTo(200);
    for (int row = 200; row < 300; row++) {
      assertThat(resumed.input(outputs[row])).containsExactly(inputs[row], within(1e-9));
    }
    assertThat(Heater.HELD.resume(soFar).input(new double[] {outputs[199][0] + 2}))
        .containsExactly(inputs[199], within(1e-9));
    assertThat(Heater.HELD.finish(Log.of(outputs, inputs)).gamma())
        .isLessThan(Heater.HELD.prospects().gammaNow().orElseThrow());
  }

  private static double holding(LoopPlan plan) {
    return plan.estimate().signals().holdingInput().get(0);
  }

  private static LoopSimulator rig(LoopPlan plan) {
    return Heater.PLANT.simulator(plan.estimate().signals(), 5);
  }

  private static void drive(
      LoopExperiment experiment, LoopSimulator rig, double[][] outputs, double[][] inputs) {
    for (int row = 0; row < inputs.length; row++) {
      inputs[row] = experiment.input(rig.outputs(outputs[row])).clone();
      rig.apply(inputs[row]);
    }
  }
}
