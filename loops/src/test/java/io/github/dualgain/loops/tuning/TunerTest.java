package io.github.dualgain.loops.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.Rig;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From simulated logs to gains, judged on the true plants. */
class TunerTest {
  private static final Tuner TUNER = Tuner.using(Solvers.named("native"));
  private static final LoopIdentification FIT = LoopIdentification.defaults();

  @ParameterizedTest
  @ValueSource(
      strings = {"motor", "heater", "dead-time", "inverse", "resonant", "servo", "levitation"})
  void comesNearTheBestGammaAndHoldsOnTheTruePlant(String name) {
    Rig rig = Rig.named(name);
    PidController controller = tune(rig.firstLog(1000, 1), settings(rig));

    assertHolds(rig, controller);
    assertThat(controller.gamma()).isLessThan(1.35 * rig.bestGamma());
  }

  @ParameterizedTest
  @CsvSource({"1e5, 1, 1", "1, 1e5, 1e-5", "1e-5, -1e5, 1e5", "1e5, 1e-5, 0.02"})
  void unitsChangeOnlyTheGainsUnits(double output, double input, double time) {
    LoopData.Run run = LoopData.of(Rig.named("heater").firstLog(300, 2)).runs().get(0);
    PidController plain = TUNER.tune(FIT.fit(scaled(run, 1, 1, 1)));
    PidController other = TUNER.tune(FIT.fit(scaled(run, output, input, time)));

    Pid pid = plain.pid();
    double gain = input / output;
    assertClose(other.pid().kp().get(0, 0), pid.kp().get(0, 0) * gain);
    assertClose(other.pid().ki().get(0, 0), pid.ki().get(0, 0) * gain / time);
    assertClose(other.pid().kd().get(0, 0), pid.kd().get(0, 0) * gain * time);
    assertClose(other.gamma(), plain.gamma() * time / Math.abs(gain));
  }

  @Test
  void severalShortRunsServeAsOneLog() {
    Rig rig = Rig.named("motor");
    LoopData runs = LoopData.of(rig.firstLog(120, 1));
    for (int seed = 2; seed <= 6; seed++) {
      runs = runs.and(LoopData.of(rig.firstLog(120, seed)));
    }
    PidController controller = TUNER.tune(FIT.fit(runs), settings(rig));

    assertHolds(rig, controller);
    assertThat(controller.gamma()).isLessThan(1.4 * rig.bestGamma());
  }

  @Test
  void aDiagonalPiHasNoOtherGains() {
    Rig rig = Rig.named("tanks");
    PidController controller =
        tune(
            rig.firstLog(1000, 3),
            settings(rig)
                .withController(LoopSettings.Terms.PI)
                .withCoupling(LoopSettings.Coupling.DIAGONAL));

    assertHolds(rig, controller);
    Pid pid = controller.pid();
    assertThat(List.of(pid.kd().maxAbs(), pid.kp().get(0, 1), pid.ki().get(1, 0)))
        .allMatch(gain -> gain == 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"servo", "levitation"})
  void pureFeedbackIsRefused(String name) {
    Log log = Rig.named(name).log(new double[1000][1], 4);
    assertThatThrownBy(() -> FIT.fit(log))
        .isInstanceOf(UnusableLogException.class)
        .hasMessageContaining("pure feedback");
  }

  @Test
  void aPeakThatThePlantCannotHaveIsNotBlamedOnTheLog() {
    Rig rig = Rig.named("levitation");
    LoopEstimate estimate = FIT.fit(rig.firstLog(1000, 5));
    assertThatThrownBy(() -> TUNER.tune(estimate, settings(rig).withPeak(1.3)))
        .isInstanceOf(UnreachableTargetException.class)
        .hasMessageContainingAll("The limit is the plant's own", "loop.peak");
  }

  @Test
  void aFaintStepIsALackOfData() {
    Rig rig = Rig.named("motor");
    double[][] step = new double[100][1];
    for (int t = 30; t < step.length; t++) {
      step[t][0] = 0.03;
    }
    assertThatThrownBy(() -> tune(rig.log(step, 6), settings(rig)))
        .isInstanceOf(UnreachableTargetException.class)
        .hasMessageContaining("The log says too little");
  }

  /** The servo integrates, so only the input that cancels its small load holds it. */
  @Test
  void theHoldingInputIsRightWhateverShapeIsFitted() {
    Rig rig = Rig.named("servo");
    for (int seed = 20; seed < 32; seed++) {
      assertThat(FIT.fit(rig.firstLog(200, seed)).signals().holdingInput().get(0))
          .isBetween(-0.25, 0.25);
    }
  }

  private static LoopSettings settings(Rig rig) {
    return LoopSettings.defaults().withBounds(rig.bounds());
  }

  private static PidController tune(Log log, LoopSettings settings) {
    return TUNER.tune(FIT.fit(log), settings);
  }

  private static Log scaled(LoopData.Run run, double output, double input, double time) {
    return Log.of(
            Matrix.build(run.rows(), 1, (t, j) -> output * run.output(0)[t]).toArray(),
            Matrix.build(run.rows(), 1, (t, j) -> input * run.input(0)[t]).toArray())
        .withSampleTime(time);
  }

  private static void assertHolds(Rig rig, PidController controller) {
    LoopPlant.Judgement truth = rig.plant().judge(controller.pid(), rig.bounds());
    assertThat(truth.peak()).isLessThan(rig.peak());
    assertThat(truth.gamma()).isLessThan(controller.gamma());
  }

  /** The gains are rounded to four digits in each unit. */
  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(0.2));
  }
}
