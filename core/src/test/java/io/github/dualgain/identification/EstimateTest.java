package io.github.dualgain.identification;

import static io.github.dualgain.identification.Rows.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  private static final Identification FULL =
      Identification.withEstimatedNoise().offset(true).lags(2).decimate(3);

  @Test
  void lagsAndDecimationAgreeWithARegressionBuiltByHand() {
    Rows rows = Rows.simulate(1000, 1).change(0, x -> x + 40);
    List<double[]> regressors = new ArrayList<>();
    List<double[]> next = new ArrayList<>();
    for (int k = 6; k + 3 <= 1000; k += 3) {
      Matrix phi =
          Matrix.column(rows.states()[k])
              .above(Matrix.column(rows.states()[k - 3]))
              .above(Matrix.column(rows.states()[k - 6]));
      for (int start : new int[] {k - 3, k - 6, k}) {
        phi =
            phi.above(
                Matrix.of(rows.slice(start, start + 3).inputs())
                    .transpose()
                    .times(Matrix.column(1, 1, 1))
                    .times(1 / 3.0));
      }
      regressors.add(phi.flatten());
      next.add(rows.states()[k + 3]);
    }
    OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
    peer.newSampleData(
        next.stream().mapToDouble(y -> y[0]).toArray(), regressors.toArray(double[][]::new));

    Estimate estimate = FULL.fit(rows.log());

    Matrix firstRow =
        Matrix.column(estimate.constant()[0]).beside(estimate.theta().block(0, 0, 1, 12));
    assertClose(firstRow, Matrix.of(peer.estimateRegressionParameters()), 1e-10);
    assertThat(estimate.noiseCovariance().get(0, 0))
        .isCloseTo(peer.estimateErrorVariance(), within(1e-10));
    assertThat(estimate.samples()).isEqualTo(next.size());
    Matrix shifted = estimate.theta().times(Matrix.column(regressors.get(0)));
    assertClose(
        shifted.block(2, 0, 8, 1), Matrix.column(regressors.get(1)).block(2, 0, 8, 1), 1e-15);
    Matrix centred =
        Matrix.build(next.size(), 12, (i, j) -> regressors.get(i)[j] - estimate.meanRegressor()[j]);
    assertClose(
        estimate.information().times(estimate.confidenceConstant()),
        centred.transpose().times(centred),
        1e-11);
    assertThat(estimate.information()).isEqualTo(estimate.information().transpose());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, true, 98",
    "0, 1, false, 99",
    "1, 1, true, 96",
    "0, 4, true, 25",
    "0, 4, false, 24",
    "0, 5, true, 18"
  })
  void aMissingValueCostsOnlyTheStepsThatNeedIt(int lags, int decimation, boolean state, int left) {
    Rows rows = Rows.simulate(100, 2);
    (state ? rows.states() : rows.inputs())[50][1] = Double.NaN;
    Estimate estimate =
        Identification.withEstimatedNoise().lags(lags).decimate(decimation).fit(rows.log());
    assertThat(estimate.samples()).isEqualTo(left);
    assertThat(estimate.warnings().get(0)).contains("row 51");
  }

  @Test
  void unitsChangeNothing() {
    Matrix theta =
        Matrix.of(
            new double[] {0.5, 0.2, 0, 1, 0},
            new double[] {0, 0.7, 0.1, 0.5, 1},
            new double[] {0.2, 0, 0.6, 0, 1});
    Matrix root = Matrix.build(3, 3, (i, j) -> i >= j ? 0.1 : 0);
    double[] units = {1e-5, 1e5, 1, 1e5, 1e-5};
    Rows scaled = Rows.simulate(theta, root, 200, new Random(3));
    Identification identification = Identification.withEstimatedNoise().offset(true);
    Estimate plain = identification.setpoint(new double[] {1, 2, -3}).fit(scaled.log());
    for (int j = 0; j < units.length; j++) {
      double unit = units[j];
      scaled.change(j, x -> x * unit);
    }

    Estimate estimate = identification.setpoint(new double[] {1e-5, 2e5, -3}).fit(scaled.log());

    Matrix back = Matrix.diagonal(1e5, 1e-5, 1, 1e-5, 1e5);
    Matrix stateBack = back.block(0, 0, 3, 3);
    assertClose(
        stateBack.times(estimate.theta()).times(Matrix.diagonal(units)), plain.theta(), 1e-12);
    assertClose(back.times(estimate.information()).times(back), plain.information(), 1e-12);
    Matrix factor = stateBack.times(estimate.noiseFactor());
    assertClose(factor.times(factor.transpose()), plain.noiseCovariance(), 1e-12);
    assertThat(estimate.noiseFactor()).isEqualTo(estimate.noiseFactor().transpose());
    assertClose(
        back.block(3, 3, 2, 2).times(Matrix.column(estimate.holdingInput())),
        Matrix.column(plain.holdingInput()),
        1e-10);
    assertThat(estimate.whiteness().statistic())
        .isCloseTo(plain.whiteness().statistic(), within(1e-8));
    assertThat(estimate.warnings())
        .hasSameSizeAs(plain.warnings())
        .anyMatch(text -> text.startsWith("No input holds"));
  }

  @Test
  void aHugeOffsetCostsOnlyTheDigitsThatItHides() {
    Identification identification = Identification.withEstimatedNoise().offset(true);
    assertClose(
        identification.fit(Rows.simulate(500, 4).change(0, x -> x + 1e9).log()).theta(),
        identification.fit(Rows.simulate(500, 4).log()).theta(),
        1e-6);
  }

  @Test
  void theHoldingInputIsTheSmallestOfSeveral() {
    Rows rows =
        Rows.simulate(
                Matrix.of(new double[] {0.5, 1, 1}), Matrix.column(1e-3), 20_000, new Random(5))
            .change(2, u -> 1e4 * u);
    Estimate estimate = Identification.withNoise(1e-3).setpoint(new double[] {4}).fit(rows.log());
    assertThat(estimate.holdingInput()[0]).isCloseTo(1, within(0.03));
    assertThat(estimate.holdingInput()[0] + estimate.holdingInput()[1] / 1e4)
        .isCloseTo(2, within(1e-3));
    assertThat(estimate.warnings()).isEmpty();
  }

  @Test
  void aStoredEstimateContinuesAsIfAllLogsWereFittedAtOnce() {
    Log first =
        Rows.simulate(200, 6).log().withSampleTime(2).named(List.of("a", "b"), List.of("c", "d"));
    Log second = Rows.simulate(300, 7).change(1, x -> x + 0.1).log();
    Estimate early = FULL.fit(first);
    Estimate restored = Estimate.restore(early.snapshot());

    Estimate continued = restored.updated(second);

    assertThat(restored.snapshot()).isEqualTo(early.snapshot());
    assertThat(restored.theta()).isEqualTo(early.theta());
    assertThat(restored.whiteness()).isEqualTo(early.whiteness());
    assertSameFit(continued, FULL.setpoint(early.setpoint()).fit(first.and(second)));
    assertThat(continued.setpoint()).isEqualTo(early.setpoint());
    assertThat(continued.sampleTime()).hasValue(2);
    assertThat(continued.stateNames()).containsExactly("a", "b");
  }

  @Test
  void refusesToUpdateWithTheSameLogOrAnotherSampleTime() {
    Log log = Rows.simulate(200, 6).log().withSampleTime(2);
    Estimate estimate = FULL.fit(log);
    assertThatThrownBy(() -> estimate.updated(log)).hasMessageContaining("counting it twice");
    assertThatThrownBy(() -> estimate.updated(Rows.simulate(200, 7).log().withSampleTime(1)))
        .hasMessageContaining("sample time is 2 in the earlier data but 1");
  }

  @Test
  void noRowsCountTwice() {
    Rows rows = Rows.simulate(300, 6);
    Log start = rows.slice(0, 200).log();
    Log other = Rows.simulate(200, 7).log();
    Estimate stored = Estimate.restore(FULL.fit(start).snapshot());
    for (Log again : List.of(start.and(other), other.and(start), rows.log())) {
      assertThatThrownBy(() -> stored.updated(again)).hasMessageContaining("first 200 rows repeat");
    }
    for (Log overlapping : List.of(start.and(rows.log()), rows.log().and(start))) {
      assertThatThrownBy(() -> FULL.fit(overlapping)).hasMessageContaining("first 200 rows repeat");
    }
    assertThat(stored.updated(rows.slice(199, 300).log()).samples()).isEqualTo(64 + 31);
  }

  @Test
  void runsAtRestAreNoCopiesOfEachOther() {
    Log rest = Log.of(new double[50][2], new double[50][2]);
    Log log = Rows.simulate(200, 6).log().and(rest).and(rest);
    assertThat(Identification.withNoise(0.1).fit(log).samples()).isEqualTo(200 + 49 + 49);
  }

  @Test
  void refusesADamagedSnapshot() {
    Snapshot good = FULL.fit(Rows.simulate(200, 6).log()).snapshot();
    Matrix factor = good.factor();
    for (Matrix bad :
        List.of(
            factor.transpose(),
            factor.times(2),
            factor.times(Double.NaN),
            factor.block(0, 0, 4, 4),
            Matrix.build(15, 15, (i, j) -> i == 3 ? 0 : factor.get(i, j)))) {
      Snapshot damaged =
          new Snapshot(
              good.stateNames(),
              good.inputNames(),
              null,
              2,
              3,
              true,
              good.setpoint(),
              null,
              0.05,
              Confidence.EXACT,
              good.samples(),
              bad,
              good.residuals(),
              List.of(),
              List.of());
      assertThatThrownBy(() -> Estimate.restore(damaged))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void anyChangedNumberInASnapshotGivesAnEstimateOrAMessage() {
    Snapshot good = FULL.lags(0).fit(Rows.simulate(200, 6).log()).snapshot();
    Random random = new Random(1);
    int restored = 0;
    for (int trial = 0; trial < 1000; trial++) {
      List<Snapshot.Lag> residuals = new ArrayList<>(good.residuals());
      int lag = random.nextInt(3);
      residuals.set(
          lag, new Snapshot.Lag(random.nextInt(67), spoil(residuals.get(lag).products(), random)));
      Matrix noise = random.nextBoolean() ? null : spoil(Matrix.identity(2), random);
      Snapshot changed =
          new Snapshot(
              good.stateNames(),
              good.inputNames(),
              null,
              0,
              3,
              random.nextBoolean(),
              good.setpoint(),
              noise,
              0.05,
              Confidence.EXACT,
              good.samples(),
              spoil(good.factor(), random),
              residuals,
              List.of(),
              List.of());
      try {
        Estimate estimate = Estimate.restore(changed);
        assertThat(estimate.warnings()).allMatch(text -> text.endsWith("."));
        assertThat(estimate.theta().maxAbs() + estimate.holdingInput()[0]).isFinite();
        restored++;
      } catch (BadInputException e) {
        assertThat(e).hasMessageEndingWith(".");
      }
    }
    assertThat(restored).isBetween(100, 900);
  }

  @Test
  void aRecorderGivesWhatALogGives() {
    Estimate first = FULL.fit(Rows.simulate(200, 8).log());
    Rows rows = Rows.simulate(300, 9);
    Recorder full = first.recorder();
    Recorder quick = first.quickRecorder();
    for (Recorder recorder : List.of(full, quick)) {
      for (int k = 0; k < 300; k++) {
        if (k >= 50 && k < 54) {
          assertSameFit(
              recorder.estimateAt(rows.states()[k]), first.updated(rows.slice(0, k + 1).log()));
        }
        recorder.add(rows.states()[k], rows.inputs()[k]);
        if (k == 100) {
          assertSameFit(recorder.estimate(), first.updated(rows.slice(0, 101).log()));
        }
      }
      recorder.endRun(rows.states()[300]);
      assertSameFit(recorder.estimate(), first.updated(rows.log()));
    }
    assertThat(full.estimate().whiteness().statistic())
        .isCloseTo(first.updated(rows.log()).whiteness().statistic(), within(1e-8));
    assertThat(quick.estimate().whiteness()).isEqualTo(first.whiteness());
  }

  @Test
  void recordingAllocatesNothing() {
    Recorder recorder = FULL.fit(Rows.simulate(200, 8).log()).recorder();
    Rows rows = Rows.simulate(999, 9);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 100_000; k++) {
      recorder.add(rows.states()[k % 1000], rows.inputs()[k / 3 % 1000]);
    }
    // One object in each block of 128 steps would be more than this.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4000);
    assertThat(Estimate.restore(recorder.estimate().snapshot()).samples()).isEqualTo(64 + 33_331);
  }

  private static Matrix spoil(Matrix matrix, Random random) {
    double[] values = {0, -1, 1e-320, 1e-90, 1e-9, 7, 1e9, 1e90, 1e308, -1e308};
    double[][] entries = matrix.toArray();
    int column = random.nextInt(entries.length);
    entries[random.nextInt(column + 1)][column] = values[random.nextInt(values.length)];
    return Matrix.of(entries);
  }

  private static void assertSameFit(Estimate actual, Estimate expected) {
    assertThat(actual.samples()).isEqualTo(expected.samples());
    assertClose(actual.theta(), expected.theta(), 1e-11);
    assertClose(actual.information(), expected.information(), 1e-11);
    assertClose(actual.noiseFactor(), expected.noiseFactor(), 1e-11);
    assertClose(Matrix.column(actual.holdingInput()), Matrix.column(expected.holdingInput()), 1e-9);
  }
}
