package io.github.dualgain.loops.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Simulated logs that another plant explains nearly as well as the true one. */
class MisleadingLogsTest {
  private static final Tuner TUNER = Tuner.using(Solvers.named("native"));
  private static final LoopIdentification FIT = LoopIdentification.defaults();
  private static final LoopPlant LATE = LoopPlant.ofLags(1, List.of(10.0), 24, 1, 0.2);
  private static final LoopPlant SLOW = LoopPlant.ofLags(1, List.of(30.0, 5.0), 3, 1, 0.1);

  private interface Drive {
    double input(int row, double output);
  }

  @Test
  void aRunningSquareWaveCannotShowALongDeadTime() {
    Log running = log(LATE, 200, 600, MisleadingLogsTest::square, 1);
    assertThatThrownBy(() -> FIT.fit(running))
        .hasMessageContaining("opposite sign")
        .hasMessageContaining("loop.gainSign");

    LoopEstimate estimate = FIT.gainSign(1).fit(running);
    assertThat(LoopDescription.of(estimate).get(0).deadTime().value()).isBetween(23.0, 25.0);
    assertThat(LATE.judge(TUNER.tune(estimate).pid()).peak()).isLessThan(1.6);
  }

  @Test
  void aSquareWaveThatStartsWithTheLogShowsIt() {
    LoopEstimate estimate = FIT.fit(log(LATE, 0, 600, MisleadingLogsTest::square, 1));

    LoopDescription plant = LoopDescription.of(estimate).get(0);
    assertThat(plant.deadTime().value()).isBetween(23.0, 25.0);
    assertThat(plant.gain().value()).isBetween(0.9, 1.1);
  }

  @Test
  void aFractionalDeadTimeIsNoRival() {
    LoopPlant plant = LoopPlant.ofLags(2, List.of(10.0), 4.4, 1, 0.015);
    for (int seed = 0; seed < 3; seed++) {
      double[] levels = new Random(seed).doubles(50).map(x -> Math.signum(x - 0.5)).toArray();
      assertThat(FIT.fit(log(plant, 0, 700, (row, output) -> levels[row / 14], seed)).caveats())
          .isEmpty();
    }
  }

  @Test
  void aRestBeforeTheSquareWaveLeavesNoDoubt() {
    Drive rested = (row, output) -> row < 40 ? 0 : square(row, output);
    assertThat(FIT.fit(log(LATE, 0, 600, rested, 1)).caveats()).isEmpty();
  }

  /**
   * A lag of 20 samples, then a mode at 0.5 radians a sample that rings at three times the noise.
   */
  @Test
  void faintRingingAfterOneStepIsThePlantsOwn() {
    double radius = Math.exp(-0.025);
    double sum = 2 * radius * Math.cos(0.5);
    LoopPlant plant =
        LoopPlant.of(
            Matrix.of(
                new double[] {sum, -radius * radius, 1 - sum + radius * radius},
                new double[] {1, 0, 0},
                new double[] {0, 0, 0.95}),
            Matrix.column(0, 0, 0.05),
            Matrix.of(new double[] {1, 0, 0}),
            Matrix.zeros(3, 1),
            new double[] {0.3});
    for (int seed = 0; seed < 4; seed++) {
      LoopEstimate estimate = FIT.fit(log(plant, 0, 300, (row, y) -> row > 50 ? 10 : 0, seed));
      assertThat(LoopDescription.of(estimate).get(0).oscillations())
          .as("seed " + seed)
          .anyMatch(mode -> Math.abs(mode.frequency().value() - 0.5) < 0.03);
    }
  }

  @Test
  void anInputThatIsLoggedLateEarnsACaveatOrAWarning() {
    assertThat(FIT.fit(loggedLate(0)).caveats()).anyMatch(text -> text.contains("inputShift"));
    // With a sample of true dead time, the log is just that of a plant with none.
    assertThat(TUNER.tune(FIT.fit(loggedLate(1))).warnings())
        .anyMatch(text -> text.contains("one more sample of delay"));
  }

  @Test
  void setPointStepsThatClipTheInputAreNoPureFeedback() {
    PidController controller = TUNER.tune(FIT.fit(log(SLOW, 0, 600, clippedPi(6, 8), 2)));

    assertThat(SLOW.judge(controller.pid()).peak()).isLessThan(1.6);
    assertThatThrownBy(() -> FIT.fit(log(SLOW, 0, 600, clippedPi(0, 0.5), 2)))
        .hasMessageContaining("pure feedback");
  }

  @Test
  void aLogThatContradictsTheGivenSignGetsNoGains() {
    Log steps = log(SLOW, 0, 600, MisleadingLogsTest::bumps, 1);
    assertThatThrownBy(() -> FIT.gainSign(-1).fit(steps))
        .hasMessageContaining("the other way from loop.gainSign");
  }

  @Test
  void aDeadTimePastTheLimitIsNamed() {
    double[] levels = new SplittableRandom(1).doubles(40, -10, 10).toArray();
    Log late =
        log(
            LoopPlant.ofLags(1, List.of(40.0), 700, 1, 0.1),
            0,
            6000,
            (row, y) -> levels[row / 150],
            1);
    assertThatThrownBy(() -> TUNER.tune(FIT.fit(late)))
        .hasMessageMatching(
            ".*dead time seems to be about (69|70|71)\\d rows, which is past the 500.*");
  }

  @Test
  void aToneGoesIntoTheNoiseAndSpikesAreMended() {
    LoopData.Run clean = LoopData.of(log(SLOW, 0, 600, MisleadingLogsTest::bumps, 2)).runs().get(0);
    double[][] outputs =
        Matrix.build(
                600,
                1,
                (t, i) -> clean.output(0)[t] + 0.6 * Math.sin(0.2 * t) + (t == 333 ? 20 : 0))
            .toArray();
    LoopEstimate estimate = FIT.fit(Log.of(outputs, Matrix.column(clean.input(0)).toArray()));

    assertThat(estimate.caveats()).isEmpty();
    assertThat(estimate.warnings())
        .anyMatch(text -> text.contains("tone with a period of 31.4"))
        .anyMatch(text -> text.contains("spikes at line 334"));
    assertThat(estimate.model().outputs().get(0).noise().sigma()).isBetween(0.09, 0.115);
    assertThat(SLOW.judge(TUNER.tune(estimate).pid()).peak()).isLessThan(1.6);
  }

  @Test
  void theGainsSuitARivalThatTheRegionDoesNotHold() {
    LoopEstimate estimate = FIT.fit(log(SLOW, 0, 600, MisleadingLogsTest::bumps, 1));
    LoopModel later =
        FIT.fit(
                log(
                    LoopPlant.ofLags(1, List.of(30.0, 5.0), 12, 1, 0.1),
                    0,
                    600,
                    MisleadingLogsTest::bumps,
                    1))
            .model()
            .withRadius(0);
    PidController alone = TUNER.tune(estimate);
    PidController both =
        TUNER.tune(estimate.withFindings(estimate.findings().withRivals(List.of(later))));

    assertThat(LoopPlant.of(later).judge(alone.pid()).peak()).isGreaterThan(3);
    assertThat(LoopPlant.of(later).judge(both.pid()).peak()).isBetween(1.8, 2.005);
    assertThat(TUNER.gentleToFast(both))
        .allSatisfy(
            other ->
                assertThat(LoopPlant.of(later).judge(other.pid()).peak())
                    .isLessThan(1.26 * other.bounds().peak()));
  }

  @Test
  void aStepWithLittleRestIsTunedOnAStatedAssumption() {
    Log step = log(SLOW, 0, 400, (row, y) -> row < 3 ? 0 : 10, 1);
    PidController assumed = TUNER.tune(FIT.fit(step));
    PidController told = TUNER.tune(FIT.atRest(true).fit(step));

    assertThat(assumed.estimate().findings().caveats())
        .extracting(LoopCaveat::kind)
        .containsExactly(LoopCaveat.Kind.ASSUMED_REST);
    assertThat(told.certificate().caveats()).isEmpty();
    assertThat(SLOW.judge(told.pid()).peak()).isLessThan(1.6);
    assertThat(told.estimate().warnings()).anyMatch(text -> text.contains("Log a step back too"));
  }

  @Test
  void aLongLogIsSearchedOnAnExcerptAndFittedWhole() {
    LoopEstimate estimate =
        FIT.fit(log(SLOW, 0, 90_000, (row, y) -> row < 45_000 ? 0 : bumps(row % 700, y), 1));
    assertThat(estimate.rows()).isEqualTo(90_000);
    assertThat(LoopDescription.of(estimate).get(0).gain().value()).isBetween(0.999, 1.001);
  }

  private static double bumps(int row, double output) {
    return row > 80 && row < 230 ? 10 : row > 400 && row < 510 ? -7 : 0;
  }

  private static double square(int row, double output) {
    return row % 40 < 20 ? 10 : -10;
  }

  private static Drive clippedPi(double step, double limit) {
    double[] integral = {0};
    return (row, output) -> {
      double error = (row > 100 && row <= 350 ? step : 0) - output;
      integral[0] += 0.1 * error;
      return Math.max(-limit, Math.min(limit, 3 * error + integral[0]));
    };
  }

  private static Log loggedLate(double deadTime) {
    LoopSimulator rig = LoopPlant.ofLags(1, List.of(20.0), deadTime, 1, 0.1).simulator(3);
    double[] levels = new SplittableRandom(3).doubles(30, -10, 10).toArray();
    double[][] outputs = new double[600][1];
    double[][] inputs = new double[600][];
    for (int row = 0; row < 600; row++) {
      inputs[row] = new double[] {levels[row / 20]};
      rig.apply(inputs[row]);
      rig.outputs(outputs[row]);
    }
    return Log.of(outputs, inputs);
  }

  private static Log log(LoopPlant plant, int from, int to, Drive drive, long seed) {
    LoopSimulator rig = plant.simulator(seed);
    double[][] outputs = new double[to][1];
    double[][] inputs = new double[to][];
    for (int row = 0; row < to; row++) {
      inputs[row] = new double[] {drive.input(row, rig.outputs(outputs[row])[0])};
      rig.apply(inputs[row]);
    }
    return Log.of(Arrays.copyOfRange(outputs, from, to), Arrays.copyOfRange(inputs, from, to));
  }
}
