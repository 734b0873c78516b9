package io.github.dualgain.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SolverComparisonTest {
  /** Minimise x with x ≥ bound. */
  private static Sdp above(double bound) {
    return Sdp.of(
        new double[] {1},
        List.of(Block.diagonal(1).add(0, 0, 0, 1).add(Block.CONSTANT, 0, 0, bound).build()));
  }

  private static Solver endingAt(String name, double x) {
    return FakeBackend.solver(
        name,
        options -> {
          options.progress().accept(new Iteration(1, x, 0, 0, 0, 0));
          return Attempt.of(Stop.CONVERGED, new double[] {x}, new double[][] {{1}}, 1);
        });
  }

  private static Solver stallingAt(double x) {
    return FakeBackend.solver(
        "ojalgo-quad",
        options -> Attempt.of(Stop.STALLED, new double[] {x}, new double[][] {{1}}, 1));
  }

  private static SolverComparison compare(double bound, Solver... solvers) {
    return SolverComparison.of(
        above(bound), List.of(solvers), SolverOptions.defaults(), Duration.ofSeconds(7));
  }

  private static double digits(SolverComparison comparison, int entry) {
    return comparison.entries().get(entry).correctDigits().orElseThrow();
  }

  @Test
  void countsSignificantDigitsAgainstTheReference() {
    Solver absent =
        Solver.of(new FakeBackend("absent", Optional.of("Install it."), options -> null));
    SolverComparison comparison =
        compare(
            0.01,
            endingAt("rough", 0.010001),
            endingAt("lucky", 0.01),
            endingAt("ojalgo-quad", 0.01),
            absent);
    assertThat(comparison.reference()).contains("ojalgo-quad");
    assertThat(digits(comparison, 0)).isCloseTo(4, within(1e-6));
    assertThat(digits(comparison, 1)).isEqualTo(16);
    assertThat(comparison.entries().get(0).history())
        .extracting(Iteration::objective)
        .containsExactly(0.010001);
    assertThat(comparison.entries().get(3).unavailable()).contains("Install it.");
    assertThat(comparison.entries().get(3).correctDigits()).isEmpty();
    assertThat(comparison.toString()).contains("rough", "4.0", "Install it.");
  }

  @Test
  void cautionsWhenTheReferenceStallsFarOut() {
    assertThat(compare(1, stallingAt(1 + 1e-8)).note()).contains("ill-posed");
    assertThat(compare(1, stallingAt(1 + 1e-13)).note()).doesNotContain("ill-posed");
    assertThat(compare(1, endingAt("ojalgo-quad", 1 + 1e-8)).note()).doesNotContain("ill-posed");
  }

  @Test
  void alignsItsTableToTheLongestName() {
    String table = compare(1, endingAt("a", 1), endingAt("a-rather-long-name", 1)).toString();
    assertThat(table.lines().limit(3).map(line -> line.substring(19, 26)))
        .containsExactly("status ", "optimal", "optimal");
  }

  @Test
  void countsDecimalPlacesAtAnOptimumOfZero() {
    assertThat(digits(compare(0, endingAt("rough", 1e-9), endingAt("ojalgo-quad", 1e-20)), 0))
        .isCloseTo(9, within(1e-6));
  }

  @Test
  void fallsBackWhenTheReferenceRunsOutOfTime() {
    Solver slow =
        FakeBackend.solver(
            "ojalgo-quad",
            options -> Attempt.without(Stop.TIME_LIMIT, options.timeLimit().toString()));
    SolverComparison comparison =
        compare(1, endingAt("rough", 1.001), endingAt("fine", 1 + 1e-8), slow);
    assertThat(comparison.entries().get(2).solution().message()).isEqualTo("PT7S");
    assertThat(comparison.note()).contains("against fine", "ran out of time");
    assertThat(digits(comparison, 0)).isCloseTo(3, within(1e-3));
    assertThat(digits(comparison, 1)).isCloseTo(8, within(1e-3));
  }

  @Test
  void hasNoReferenceWithoutAnOptimum() {
    SolverComparison comparison = compare(1, endingAt("lost", 50));
    assertThat(comparison.reference()).isEmpty();
    assertThat(comparison.note()).contains("No back end found an optimum");
  }

  @Test
  void anUnknownNameGetsTheRemedyForAShadedJar() {
    assertThatThrownBy(() -> Solvers.named("absent"))
        .hasMessageContainingAll("absent", "merge", "META-INF/services");
  }
}
