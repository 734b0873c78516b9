package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Caveat.Kind;
import io.github.dualgain.model.Region;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated logs that break one assumption each, most of them under feedback. */
class CaveatTest {
  private static final Identification FIT = Identification.withEstimatedNoise();

  /** x⁺ = a x + b u + load + w under u = probing − (p + i Σ + d Δ) y, with w of 0.05. */
  private static final class Loop {
    double a = 0.8;
    double b = 0.4;
    double p = 1;
    double i;
    double d;
    double probing = 0.3;
    int probingHold = 1;
    int inputHold = 1;
    int deadTime;
    int lateness;
    double noise = 0.05;
    double sensorNoise;
    double drift;
    int rows = 600;

    static Log log(long seed, Consumer<Loop> change) {
      Loop loop = new Loop();
      change.accept(loop);
      return loop.run(new Random(7919 * seed + 1));
    }

    private Log run(Random random) {
      double[][] y = new double[rows][1];
      double[][] u = new double[rows][1];
      double x = 0;
      double load = 0;
      double sum = 0;
      double level = 0;
      for (int k = 0; k < rows; k++) {
        y[k][0] = x + sensorNoise * random.nextGaussian();
        level = k % probingHold == 0 ? probing * random.nextGaussian() : level;
        double seen = y[Math.max(0, k - lateness)][0];
        double wanted = level - p * seen - i * sum - d * (seen - y[Math.max(0, k - 1)][0]);
        u[k][0] = k % inputHold == 0 ? wanted : u[k - 1][0];
        sum += seen;
        x = a * x + b * (k < deadTime ? 0 : u[k - deadTime][0]) + load;
        x += noise * random.nextGaussian();
        load = 0.98 * load + drift * random.nextGaussian();
      }
      return Log.of(y, u);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.15, 0", "0, 0.8"})
  void soundLogsUnderFeedbackRarelyHaveOne(double integral, double lead) {
    assertThat(
            count(
                200,
                FIT,
                null,
                loop -> {
                  loop.i = integral;
                  loop.d = lead;
                }))
        .isLessThanOrEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.15, 0", "0, 0.8"})
  void eachFaultIsNamedUnderEachController(double integral, double lead) {
    Consumer<Loop> control =
        loop -> {
          loop.p = 0.4;
          loop.i = 0.2 * integral;
          loop.d = 0.4 * lead;
        };
    assertThat(count(20, FIT, Kind.SENSOR_NOISE, control.andThen(loop -> loop.sensorNoise = 0.04)))
        .isGreaterThanOrEqualTo(19);
    assertThat(count(20, FIT, Kind.DRIFT, control.andThen(loop -> loop.drift = 0.008)))
        .isGreaterThanOrEqualTo(19);
    assertThat(count(20, FIT, Kind.DEAD_TIME, control.andThen(loop -> loop.deadTime = 4)))
        .isGreaterThanOrEqualTo(19);
    assertThat(
            count(
                20,
                FIT,
                Kind.NO_PROBING,
                control.andThen(
                    loop -> {
                      loop.probing = 0;
                      loop.i += 0.1;
                    })))
        .isEqualTo(20);
  }

  @Test
  void lagsMendDeadTimeButOnlyHideSensorNoise() {
    assertThat(
            count(
                20,
                FIT.lags(2),
                null,
                loop -> {
                  loop.p = 0.4;
                  loop.deadTime = 2;
                }))
        .isLessThanOrEqualTo(3);
    Log noisy = Loop.log(1, loop -> loop.sensorNoise = 0.05);
    Estimate lagged = FIT.lags(3).fit(noisy);
    assertThat(lagged.whiteness().passed()).isTrue();
    assertThat(lagged.caveats()).extracting(Caveat::kind).containsExactly(Kind.SENSOR_NOISE);
    assertThat(lagged.warnings())
        .singleElement()
        .asString()
        .contains("sensor noise", "dualgain tune");
  }

  @Test
  void decimationDoesNotHideSensorNoise() {
    assertThat(
            count(
                20,
                FIT.decimate(10),
                Kind.SENSOR_NOISE,
                loop -> {
                  loop.p = 0;
                  loop.inputHold = 10;
                  loop.sensorNoise = 0.04;
                }))
        .isGreaterThanOrEqualTo(19);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1, 0", "0.1, 1, 2", "10, 7, 0"})
  void inputsThatAnswerWithinAStepAreRefused(double probing, int hold, int lateness) {
    for (int seed = 0; seed < 30; seed++) {
      Log log =
          Loop.log(
              seed,
              loop -> {
                loop.a = 1.02;
                loop.b = 0.1;
                loop.p = 2;
                loop.probing = probing;
                loop.probingHold = hold;
                loop.lateness = lateness;
              });
      assertThatThrownBy(() -> FIT.decimate(5).fit(log))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("Inputs under feedback cannot be averaged");
    }
  }

  @Test
  void feedbackThatIsHeldForAStepMayBeDecimated() {
    assertThat(
            count(
                100,
                FIT.decimate(5),
                null,
                loop -> {
                  loop.p = 0.4;
                  loop.inputHold = 5;
                }))
        .isLessThanOrEqualTo(12);
  }

  @Test
  void openLoopStepsThatAreNotAlignedBiasTheFit() {
    assertThat(
            count(
                10,
                FIT.decimate(10),
                Kind.AVERAGED_INPUTS,
                loop -> {
                  loop.p = 0;
                  loop.probingHold = 15;
                  loop.rows = 6000;
                }))
        .isEqualTo(10);
  }

  @Test
  void noRemedyDecimatesALoop() {
    for (int seed = 0; seed < 10; seed++) {
      double probing = seed % 2;
      Log log =
          Loop.log(
              seed,
              loop -> {
                loop.i = 0.2;
                loop.drift = 0.02;
                loop.sensorNoise = 0.03;
                loop.probing = probing;
                loop.probingHold = 6;
              });
      assertThat(Diagnosis.of(FIT.fit(log), log).trials())
          .allMatch(trial -> trial.decimation() == 1);
    }
  }

  @Test
  void aModelOfNoiseIsNoBetterThanTheMean() {
    assertThat(
            count(
                20,
                FIT,
                Kind.POOR_PREDICTION,
                loop -> {
                  loop.a = 0;
                  loop.b = 0;
                  loop.p = 0;
                }))
        .isGreaterThanOrEqualTo(10);
  }

  @Test
  void aQuietLogDoesNotVouchForANoisyOne() {
    Matrix truth = Matrix.of(new double[] {0.8, 0.4});
    int missed = 0;
    int missedIfPooled = 0;
    for (int seed = 0; seed < 300; seed++) {
      Log first =
          Loop.log(
              seed,
              loop -> {
                loop.probing = 2;
                loop.noise = 0.3;
                loop.rows = 80;
              });
      Log second = Loop.log(-1 - seed, loop -> loop.probing = 0.05);
      Estimate both = FIT.fit(first).updated(second);
      missed += Region.of(both).distance(truth) > 1 ? 1 : 0;
      missedIfPooled += Region.of(withoutReviews(both)).distance(truth) > 1 ? 1 : 0;
      if (seed == 0) {
        Rows.assertClose(FIT.fit(second.and(first)).information(), both.information(), 1e-9);
        assertThat(Estimate.restore(both.snapshot()).information()).isEqualTo(both.information());
      }
    }
    assertThat(missed).isLessThanOrEqualTo(22);
    assertThat(missedIfPooled).isGreaterThan(150);
  }

  @Test
  void aCaveatOutlivesALongSoundExperiment() {
    Estimate first = FIT.fit(Loop.log(1, loop -> loop.sensorNoise = 0.05));
    Estimate both =
        first.updated(
            Loop.log(
                2,
                loop -> {
                  loop.rows = 30_000;
                  loop.noise = 0.075;
                }));
    assertThat(kinds(Estimate.restore(both.snapshot()))).contains(Kind.SENSOR_NOISE);
  }

  @Test
  void whatWasNotCheckedIsNotPassed() {
    assertThat(kinds(FIT.fit(Loop.log(3, loop -> loop.rows = 15)))).contains(Kind.TOO_SHORT);
    assertThat(kinds(withoutReviews(FIT.fit(Loop.log(3, loop -> {}))))).contains(Kind.UNCHECKED);
  }

  /** How many seeded logs have a caveat of a kind, or of any kind for null. */
  private static long count(int logs, Identification fit, Kind kind, Consumer<Loop> change) {
    return IntStream.range(0, logs)
        .mapToObj(seed -> kinds(fit.fit(Loop.log(seed, change))))
        .filter(kinds -> kind == null ? !kinds.isEmpty() : kinds.contains(kind))
        .count();
  }

  private static List<Kind> kinds(Estimate estimate) {
    return estimate.caveats().stream().map(Caveat::kind).toList();
  }

  private static Estimate withoutReviews(Estimate estimate) {
    Snapshot s = estimate.snapshot();
    return Estimate.restore(
        new Snapshot(
            s.stateNames(),
            s.inputNames(),
            s.sampleTime(),
            s.lags(),
            s.decimation(),
            s.offset(),
            s.setpoint(),
            s.noise(),
            s.delta(),
            s.confidence(),
            s.samples(),
            s.factor(),
            s.residuals(),
            s.fingerprints(),
            s.notes()));
  }
}
