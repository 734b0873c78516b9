package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rates over seeded random plants with 1 to 6 states, stable and unstable. */
class CoverageTest {
  private static final int TRIALS = 1500;
  private static final double DELTA = 0.1;

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void theRegionMissesTheTruePlantAtTheRateDelta(boolean estimatedNoise, boolean offset) {
    Random random = new Random(estimatedNoise ? 1 : 2);
    int misses = 0;
    int chiSquaredMisses = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int n = 1 + trial % 6;
      Matrix a = Matrix.build(n, n, (i, j) -> random.nextGaussian());
      Matrix b = Matrix.build(n, 1 + random.nextInt(2), (i, j) -> random.nextGaussian());
      Matrix theta =
          a.times((0.3 + 0.9 * random.nextDouble()) / Linear.spectralRadius(a)).beside(b);
      Matrix root =
          Matrix.build(n, n, (i, j) -> i == j ? 0.2 : i > j ? 0.1 * random.nextGaussian() : 0);
      Log log = Rows.simulate(theta, root, 8, random).log();
      for (int run = 1; run < 6; run++) {
        log = log.and(Rows.simulate(theta, root, 8, random).log());
      }
      Identification identification =
          estimatedNoise
              ? Identification.withEstimatedNoise()
              : Identification.withNoiseCovariance(root.times(root.transpose()));

      Estimate estimate = identification.delta(DELTA).offset(offset).fit(log);

      misses += covers(estimate, theta) ? 0 : 1;
      chiSquaredMisses += covers(estimate.withConfidence(Confidence.CHI_SQUARED), theta) ? 0 : 1;
    }
    assertThat(misses / (double) TRIALS)
        .isCloseTo(DELTA, within(3 * Math.sqrt(DELTA * (1 - DELTA) / TRIALS)));
    assertThat(chiSquaredMisses).isLessThan(misses);
  }

  @Test
  void soundLogsRarelyGetAWarning() {
    int correlated = 0;
    int others = 0;
    int withCaveats = 0;
    for (int seed = 0; seed < 500; seed++) {
      Estimate estimate =
          Identification.withNoise(0.1).fit(Rows.simulate(25 + seed % 200, seed).log());
      int failed = estimate.whiteness().passed() ? 0 : 1;
      correlated += failed;
      List<String> caveats = estimate.caveats().stream().map(Caveat::message).toList();
      withCaveats += caveats.isEmpty() ? 0 : 1;
      others += estimate.warnings().stream().allMatch(caveats::contains) ? 0 : 1;
    }
    assertThat(correlated).isBetween(1, 15);
    assertThat(withCaveats).isLessThan(50);
    assertThat(others).isLessThanOrEqualTo(2);
  }

  private static boolean covers(Estimate estimate, Matrix theta) {
    Matrix delta = Linear.solve(estimate.noiseFactor(), theta.minus(estimate.theta()));
    return Linear.norm(delta.times(Linear.factor(estimate.information()))) <= 1;
  }
}
