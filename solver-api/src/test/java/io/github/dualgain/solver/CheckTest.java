package io.github.dualgain.solver;

import static io.github.dualgain.solver.Block.CONSTANT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CheckTest {
  /** Minimise x₀ + x₁ with [x₀ 1; 1 x₁] ⪰ 0: the optimum is 2, at x = (1, 1). */
  private static final Sdp HYPERBOLA =
      Sdp.of(
          new double[] {1, 1},
          List.of(
              Block.symmetric(2).add(0, 0, 0, 1).add(1, 1, 1, 1).add(CONSTANT, 0, 1, -1).build()));

  private static final double[] X = {1, 1};
  private static final double[][] Y = {{1, -1, -1, 1}};

  private static Solution judge(double[] x, double[][] y) {
    return judge(Attempt.of(Stop.CONVERGED, x, y, 3));
  }

  private static Solution judge(Attempt attempt) {
    return FakeBackend.judge(HYPERBOLA, attempt);
  }

  @Test
  void acceptsTheOptimum() {
    Solution solution = judge(X, Y);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isEqualTo(2);
    assertThat(solution.dualObjective()).isEqualTo(2);
    assertThat(solution.message()).isEmpty();
  }

  @Test
  void givesTheSixErrorsOfAWrongPoint() {
    // Y has the eigenvalues 6 and −2, and Z = [0.5 1; 1 0.5] has 1.5 and −0.5.
    Solution solution = judge(new double[] {0.5, 0.5}, new double[][] {{2, -4, -4, 2}});
    assertThat(solution.dimacs().toArray())
        .containsExactly(new double[] {Math.sqrt(2) / 2, 1, 0, 0.25, -0.7, -0.6}, within(1e-14));
    assertThat(solution.status()).isEqualTo(Status.FAILED);
  }

  @Test
  void callsANearMissInaccurate() {
    Solution solution = judge(new double[] {1.001, 1}, Y);
    assertThat(solution.status()).isEqualTo(Status.INACCURATE);
    assertThat(solution.message()).contains("2.0e-04");
  }

  @Test
  void judgesTheSymmetricPartOfY() {
    // One triangle looks definite, and the traces match the objective of 4.
    for (double[] y : new double[][] {{1, 0, -4, 1}, {1, -4, 0, 1}}) {
      Solution solution = judge(new double[] {2, 2}, new double[][] {y});
      assertThat(solution.dimacs().dualCone()).isCloseTo(0.5, within(1e-14));
      assertThat(solution.dual(0)).containsExactly(1, -2, -2, 1);
    }
  }

  @Test
  void failsMisshapenAndNonFinitePoints() {
    List<Solution> solutions =
        List.of(
            judge(new double[] {1}, Y),
            judge(null, Y),
            judge(X, null),
            judge(X, new double[][] {}),
            judge(X, new double[][] {null}),
            judge(X, new double[][] {{1, 1}}),
            judge(X, new double[][] {{1, -1, -1, 1, 0}}),
            judge(new double[] {1, Double.NaN}, Y),
            judge(X, new double[][] {{1, Double.NEGATIVE_INFINITY, -1, 1}}));
    for (Solution solution : solutions) {
      assertThat(solution.status()).isEqualTo(Status.FAILED);
      assertThat(solution.message()).contains("wrong shape or is not finite");
      assertThat(solution.x()).isEmpty();
      assertThat(solution.dual(0)).isEmpty();
    }
  }

  @Test
  void failsAPointWhoseObjectiveOverflows() {
    Solution solution = judge(new double[] {1e308, 1e308}, Y);
    assertThat(solution.status()).isEqualTo(Status.FAILED);
    assertThat(solution.message()).contains("overflows").doesNotContain("NaN");
  }

  @Test
  void aBogusSlackNeitherHidesAViolationNorSpoilsAnOptimum() {
    Attempt outside = Attempt.of(Stop.CONVERGED, new double[] {2, 0}, Y, 1);
    assertThat(judge(outside.withSlack(new double[][] {{1, 1, 1, 1}})).status())
        .isEqualTo(Status.FAILED);
    for (double[] slack : new double[][] {{9, 0, 0, 9}, {1}, {1, 1, 1, Double.NaN}}) {
      Attempt right = Attempt.of(Stop.CONVERGED, X, Y, 1).withSlack(new double[][] {slack});
      assertThat(judge(right).status()).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void measuresBelowRoundingWithLowParts() {
    // Z = [1 − ε, 1; 1, 1 − ε] has the eigenvalue −ε.
    Attempt attempt = Attempt.of(Stop.CONVERGED, X, Y, 1);
    Dimacs errors =
        judge(
                attempt.withLowParts(
                    new double[] {-1e-20, -1e-20}, new double[][] {{4e-22, 0, 0, 3e-22}}))
            .dimacs();
    assertThat(errors.dualResidual()).isCloseTo(2.5e-22, within(1e-30));
    assertThat(errors.dualCone()).isZero();
    assertThat(errors.primalCone()).isBetween(0.5e-20, 1e-20);
    assertThat(errors.gap()).isCloseTo(-4e-21, within(1e-30));
  }

  @Test
  void ignoresLowPartsThatAreNotLow() {
    Attempt wrong = Attempt.of(Stop.CONVERGED, new double[] {5, 5}, Y, 1);
    assertThat(judge(wrong.withLowParts(new double[] {-4, -4}, new double[1][4])).status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void keepsItsOwnCopyOfThePoint() {
    double[] x = X.clone();
    Solution solution = judge(x, Y);
    x[0] = 7;
    solution.x()[1] = 7;
    assertThat(solution.x()).containsExactly(1, 1);
  }

  @Test
  void turnsABreakdownIntoAFailure() {
    Solution thrown =
        FakeBackend.solver(
                "odd",
                options -> {
                  throw new ArithmeticException("no pivot");
                })
            .solve(HYPERBOLA);
    assertThat(thrown.status()).isEqualTo(Status.FAILED);
    assertThat(thrown.message()).contains("odd", "no pivot");
    Solution starved =
        FakeBackend.solver(
                "big",
                options -> {
                  throw new OutOfMemoryError();
                })
            .solve(HYPERBOLA);
    assertThat(starved.message()).contains("-Xmx");
    assertThat(judge(null).stop()).isEqualTo(Stop.ERROR);
  }

  @Test
  void failsAnUnavailableOrCancelledBackend() {
    Attempt right = Attempt.of(Stop.CONVERGED, X, Y, 1);
    Solution absent =
        Solver.of(new FakeBackend("a", Optional.of("Install it."), options -> right))
            .solve(HYPERBOLA);
    assertThat(absent.status()).isEqualTo(Status.FAILED);
    assertThat(absent.message()).isEqualTo("Install it.");
    Solution before =
        FakeBackend.solver("b", options -> right)
            .solve(HYPERBOLA, SolverOptions.defaults().withCancellation(() -> true));
    Solution during = judge(Attempt.of(Stop.CANCELLED, X, Y, 1));
    for (Solution solution : List.of(before, during)) {
      assertThat(solution.status()).isEqualTo(Status.FAILED);
      assertThat(solution.message()).isEqualTo("The solve was cancelled.");
    }
  }
}
