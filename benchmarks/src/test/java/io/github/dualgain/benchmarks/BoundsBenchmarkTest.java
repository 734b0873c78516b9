package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.solver.Solvers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsBenchmarkTest {
  @ParameterizedTest
  @CsvSource({"native, 150", "ojalgo, 50"})
  void noBoundIsFalseAndMostAreTight(String solver, int programs) {
    BoundsBenchmark.Tally tally = BoundsBenchmark.run(Solvers.named(solver), programs);
    assertThat(tally.falseBounds).isZero();
    assertThat(tally.falseStatuses).isZero();
    assertThat(tally.sixDigits).isGreaterThan(tally.strictlyFeasible * 3 / 4);
  }
}
