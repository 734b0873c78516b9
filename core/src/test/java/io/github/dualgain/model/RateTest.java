package io.github.dualgain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RateTest {
  @Test
  void wilsonsIntervalMatchesScipy() {
    // scipy.stats.binomtest(45, 50).proportion_ci(method="wilson")
    assertThat(new Rate(45, 50).low()).isCloseTo(0.786398, within(1e-6));
    assertThat(new Rate(45, 50).high()).isCloseTo(0.956524, within(1e-6));
  }
}
