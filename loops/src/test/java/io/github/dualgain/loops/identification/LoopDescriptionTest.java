package io.github.dualgain.loops.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.Rig;
import io.github.dualgain.loops.identification.LoopDescription.Interval;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.OutputModel;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LoopDescriptionTest {
  private static final Rig LAGS =
      new Rig(
          "lags",
          LoopPlant.ofLags(-2, List.of(30.0, 8.0), 7, 2, 0.02),
          1,
          10,
          List.of(),
          1.6,
          1,
          1);

  @Test
  void givesGainLagsAndDeadTimeInTheLogsUnits() {
    LoopDescription found =
        LoopDescription.of(
                LoopIdentification.defaults().fit(LAGS.firstLog(1000, 1).withSampleTime(2)))
            .get(0);
    holds(found.gain(), -2, 0.1);
    assertThat(found.timeConstants()).hasSize(2);
    holds(found.timeConstants().get(0), 30, 4);
    holds(found.timeConstants().get(1), 8, 3);
    holds(found.deadTime(), 7, 1.5);
    assertThat(found.sentence())
        .matches(
            "u1 to y1: gain -\\S+ \\(\\S+ to \\S+\\), time constants .* and .*, dead time \\S+ \\(\\S+ to \\S+\\)");
  }

  /** The true values are those of the continuous plants that the rigs were sampled from. */
  @Test
  void namesIntegratorsUnstableModesSwingsAndInverseResponses() {
    LoopDescription servo = describe("servo");
    assertThat(servo.integrating()).isTrue();
    holds(servo.gain(), 0.2, 0.03);
    holds(servo.timeConstants().get(0), 7.5, 1.2);
    LoopDescription levitation = describe("levitation");
    holds(levitation.timeConstants().get(0), -10, 2);
    assertThat(levitation.sentence()).contains("unstable, with time constant");
    LoopDescription resonant = describe("resonant");
    holds(resonant.oscillations().get(0).frequency(), 0.25, 0.01);
    holds(resonant.oscillations().get(0).damping(), 0.05, 0.03);
    LoopDescription inverse = describe("inverse");
    holds(inverse.lead().orElseThrow(), -4, 4);
    holds(inverse.deadTime(), 0, 2);
  }

  @Test
  void theGainsIntervalIsThatOfTheRegionsEdge() {
    LoopEstimate estimate = ReferenceDesign.named("dead-time").estimate();
    OutputModel model = estimate.model().outputs().get(0);
    SplittableRandom random = new SplittableRandom(1);
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (int k = 0; k < 20_000; k++) {
      Matrix step = Matrix.build(1, 4, (i, j) -> random.nextGaussian());
      double[] theta =
          model
              .theta()
              .plus(
                  step.times(model.spread().transpose())
                      .times(1 / Math.sqrt(step.times(step.transpose()).trace())))
              .flatten();
      double gain = (theta[1] + theta[2] + theta[3]) / (1 - theta[0]);
      low = Math.min(low, gain);
      high = Math.max(high, gain);
    }
    Interval gain = LoopDescription.of(estimate).get(0).gain();
    assertThat(gain.low()).isLessThan(low).isCloseTo(low, withinPercentage(0.05));
    assertThat(gain.high()).isGreaterThan(high).isCloseTo(high, withinPercentage(0.05));
  }

  @Test
  void theReplayFollowsThePlantWithoutItsNoise() {
    LoopData data = LoopData.of(LAGS.firstLog(600, 2));
    LoopReplay replay = LoopReplay.of(LoopIdentification.defaults().fit(data), data);
    LoopSimulator clean = LAGS.plant().withoutNoise().simulator(0);
    double[] simulated = replay.output(0, 0);
    double[] inputs = data.runs().get(0).input(0);
    for (int t = 0; t < inputs.length; t++) {
      assertThat(simulated[t]).isCloseTo(clean.output(0), within(t < 20 ? 0.06 : 0.015));
      clean.apply(new double[] {inputs[t]});
    }
    assertThat(replay.isCorrected(0)).isFalse();
    assertThat(replay.explained(0)).isBetween(0.99, 1.0);
  }

  @Test
  void anUnstableModelIsHeldNearTheLog() {
    LoopData data = LoopData.of(Rig.named("levitation").firstLog(500, 1));
    LoopReplay replay = LoopReplay.of(LoopIdentification.defaults().fit(data), data);
    assertThat(replay.isCorrected(0)).isTrue();
    assertThat(replay.explained(0)).isBetween(0.9, 1.0);
  }

  private static LoopDescription describe(String rig) {
    return LoopDescription.of(LoopIdentification.defaults().fit(Rig.named(rig).firstLog(1000, 3)))
        .get(0);
  }

  private static void holds(Interval interval, double truth, double widest) {
    assertThat(truth).isBetween(interval.low(), interval.high());
    assertThat(interval.value()).isBetween(interval.low(), interval.high());
    assertThat(interval.high() - interval.low()).isLessThanOrEqualTo(widest);
  }
}
