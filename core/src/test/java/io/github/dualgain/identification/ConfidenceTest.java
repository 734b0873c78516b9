package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.BadInputException;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfidenceTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/confidence-constants.csv", numLinesToSkip = 1)
  void meetsTheReference(
      int n, int m, Long degrees, double delta, double exact, Double chiSquared) {
    if (degrees == null) {
      assertThat(Confidence.EXACT.constant(n, n + m, delta))
          .isCloseTo(exact, withinPercentage(1e-3));
      assertThat(Confidence.CHI_SQUARED.constant(n, n + m, delta))
          .isCloseTo(chiSquared, withinPercentage(1e-3));
    } else {
      assertThat(Confidence.EXACT.constant(n, n + m, degrees, delta))
          .isCloseTo(exact, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/largest-roots.csv")
  void agreesWithArithmeticOf150Digits(int r, int p, Long degrees, double delta, double expected) {
    double actual =
        degrees == null
            ? Confidence.EXACT.constant(r, p, delta)
            : Confidence.EXACT.constant(r, p, degrees, delta);
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0.05", "7, 12, 0.5", "300, 4, 0.01", "3, 100000, 0.999"})
  void isAnFQuantileForOneChannel(int p, long degrees, double delta) {
    assertThat(Confidence.EXACT.constant(1, p, degrees, delta))
        .isCloseTo(
            p * new FDistribution(p, degrees).inverseCumulativeProbability(1 - delta),
            withinPercentage(1e-4));
  }

  @Test
  void worksAtTheLimitOnStates() {
    assertThat(Confidence.CHI_SQUARED.constant(100, 200, 0.05))
        .isCloseTo(
            new ChiSquaredDistribution(20_000).inverseCumulativeProbability(0.95),
            withinPercentage(1e-6));
    // Johnstone's centring and scaling, with the Tracy-Widom law's 95% point.
    double sum = Math.sqrt(199.5) + Math.sqrt(99.5);
    double expected =
        sum * sum + 0.9793 * sum * Math.cbrt(1 / Math.sqrt(199.5) + 1 / Math.sqrt(99.5));
    assertThat(Confidence.EXACT.constant(100, 200, 0.05))
        .isCloseTo(expected, withinPercentage(0.1));
  }

  @Test
  void chiSquaredNeverFallsBelowTheExactConstant() {
    assertThat(Confidence.CHI_SQUARED.constant(1, 2, 20, 0.05))
        .isCloseTo(6.986, withinPercentage(0.01));
    assertThat(Confidence.CHI_SQUARED.constant(3, 5, 100, 0.05))
        .isCloseTo(24.9958, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -0.1, Double.NaN, 1e-200})
  void refusesAnImpossibleDelta(double delta) {
    assertThatThrownBy(() -> Identification.withNoise(1).delta(delta))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("delta");
  }
}
