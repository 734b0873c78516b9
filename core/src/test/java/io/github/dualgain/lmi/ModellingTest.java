package io.github.dualgain.lmi;

import static io.github.dualgain.lmi.Expression.constant;
import static io.github.dualgain.lmi.Expression.identity;
import static io.github.dualgain.lmi.Expression.kronecker;
import static io.github.dualgain.lmi.Expression.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.solver.Bounds;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each thing that can be written, against a value worked out by hand. */
class ModellingTest {
  private static final Solver SOLVER =
      Solvers.named(System.getProperty("dualgain.solver", "native"));
  private static final Matrix WIDE = Matrix.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});
  private static final Matrix SQUARE = Matrix.of(new double[] {1, 2}, new double[] {-4, 3});

  private final Variable t = Variable.scalar("t");
  private final Variable s = Variable.scalar("s");

  private static void assertClose(Matrix actual, double tolerance, double... expected) {
    assertThat(actual.flatten()).containsExactly(expected, within(tolerance));
  }

  private static LmiSolution any(Lmi... constraints) {
    return LmiProblem.feasibility().subjectTo(constraints).solve(SOLVER);
  }

  @Test
  void entriesSlicesAndProductsKeepTheirPlaces() {
    Variable x = Variable.full("X", 2, 3);
    LmiSolution fixed = any(Lmi.equal("X", x.transpose(), WIDE.transpose()));
    assertClose(fixed.value(x.entry(1, 0)), 0, 4);
    assertClose(fixed.value(x.block(0, 1, 2, 2).diagonal()), 0, 2, 6);
    assertClose(fixed.value(x.entry(0, 2).times(SQUARE)), 0, 3, 6, -12, 9);
    assertClose(fixed.value(product(SQUARE, x, Matrix.column(1, 0, 0))), 0, 9, 8);
    assertClose(fixed.value(Blocks.row(SQUARE, x.block(0, 0, 2, 1))), 0, 1, 2, 1, -4, 3, 4);
    Expression top = x.block(0, 0, 1, 2);
    assertClose(fixed.value(kronecker(SQUARE, top)), 0, 1, 2, 2, 4, -4, -8, 3, 6);
    assertClose(fixed.value(kronecker(top, SQUARE)), 0, 1, 2, 2, 4, -4, 3, -8, 6);
    assertThat(kronecker(constant("K", SQUARE), top)).hasToString("(K ⊗ X(1, 1:2))");
    assertThatThrownBy(() -> x.entry(2, 0)).hasMessageContaining("X (2×3) has no 1×1 block");
    assertThatThrownBy(() -> kronecker(x, t)).hasMessageContaining("not affine");
  }

  @Test
  void structuredVariablesGiveTheNearestMatrixOfTheirKind() {
    Variable skew = Variable.skew("S", 2);
    Variable diagonal = Variable.diagonal("D", 2);
    LmiSolution nearest =
        LmiProblem.minimise(t.plus(s))
            .subjectTo(
                Lmi.frobeniusNormAtMost("skew", skew.minus(SQUARE), t),
                Lmi.frobeniusNormAtMost("diagonal", diagonal.minus(SQUARE), s),
                Lmi.entriesAtLeast("sign", diagonal, 0))
            .solve(SOLVER);
    assertClose(nearest.value(skew), 1e-3, 0, 3, -3, 0);
    assertClose(nearest.value(diagonal), 1e-3, 1, 0, 0, 3);
    assertThat(nearest.objective()).isCloseTo(Math.sqrt(12) + Math.sqrt(20), within(1e-6));
    assertThatThrownBy(() -> Lmi.positiveDefinite("S", skew)).hasMessageContaining("not symmetric");
  }

  @Test
  void aHermitianVariableFindsAComplexEigenvector() {
    // [1, 3 − 4j; 3 + 4j, 1] has the largest eigenvalue 6, for the vector (5, 3 + 4j).
    ComplexExpression m =
        ComplexExpression.constant(
            Matrix.of(new double[] {1, 3}, new double[] {3, 1}),
            Matrix.of(new double[] {0, -4}, new double[] {4, 0}));
    ComplexExpression x = Variable.hermitian("X", 2);
    LmiSolution best =
        LmiProblem.maximise(m.times(x).real().trace())
            .subjectTo(Lmi.positiveSemidefinite("X", x), Lmi.equal("trace", x.real().trace(), 1))
            .solve(SOLVER);
    assertThat(best.objective()).isCloseTo(6, within(1e-6));
    assertClose(best.value(x.imaginary()), 1e-4, 0, -0.4, 0.4, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void theGeometricMeanIsTheRootOfTheDeterminant(int n) {
    // The second difference matrix has the determinant n + 1.
    Matrix difference = Matrix.build(n, n, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);
    LmiSolution best =
        LmiProblem.maximise(t)
            .subjectTo(Lmi.geometricMeanAtLeast("mean", constant(difference), t))
            .solve(SOLVER);
    assertThat(best.objective()).isCloseTo(Math.pow(n + 1, 1.0 / n), within(1e-6));
  }

  @Test
  void aMaximumHasItsBoundsAndDualsTheRightWayRound() {
    Lmi cap = Lmi.entriesAtMost("cap", Blocks.column(t, s), Matrix.column(1, 5));
    Lmi sum = Lmi.negativeSemidefinite("sum", t.plus(s).minus(constant(4)));
    LmiSolution best =
        LmiProblem.maximise(t.times(3).plus(s).plus(constant(10)))
            .subjectTo(cap, sum)
            .solve(SOLVER);
    Bounds bounds = best.bounds();
    assertThat(bounds.lower().orElseThrow()).isBetween(16 - 1e-5, 16.0);
    assertThat(bounds.upper().orElseThrow()).isBetween(16.0, 16 + 1e-5);
    assertClose(best.dual(cap), 1e-5, 2, 0);
    assertClose(best.dual(sum), 1e-5, 1);
    assertThatThrownBy(() -> best.dual(Lmi.positiveDefinite("other", t)))
        .hasMessageContaining("other is not part");
  }

  @Test
  void anEqualityIsEliminatedAndHasADual() {
    // With AᵀP + PA = R, tr P changes by −tr(W ΔR), where AW + WAᵀ + I = 0.
    Matrix a = Matrix.of(new double[] {0, 1}, new double[] {-2, -3});
    Variable p = Variable.symmetric("P", 2);
    Lmi equation = Lmi.equal("Lyapunov", p.times(a).plusTranspose(), identity(2).negate());
    Lmi above = Lmi.entriesAtLeast("above", t, p.trace());
    LmiProblem problem = LmiProblem.minimise(t).subjectTo(equation, above);
    assertThat(problem.toSdp().variables()).isOne();
    assertThat(problem.toSdp().blocks()).hasSize(1);
    for (LmiSolution solution :
        new LmiSolution[] {problem.solve(SOLVER), problem.withMargin(1e-7).solve(SOLVER)}) {
      assertClose(solution.value(p), 1e-15, 1.25, 0.25, 0.25, 0.25);
      assertClose(solution.dual(equation), 1e-6, -1, 0.5, 0.5, -0.5);
      assertClose(solution.dual(above), 1e-6, 1);
    }
  }

  @Test
  void equalitiesMayRepeatClashOrLeaveARay() {
    Lmi first = Lmi.equal("first", t.times(0.1).plus(s.times(0.7)), 0.3);
    Lmi again = Lmi.equal("again", t.times(3e7).plus(s.times(21e7)), 9e7);
    LmiProblem least = LmiProblem.minimise(t).subjectTo(first, again);
    assertThat(least.solve(SOLVER).outcome()).isEqualTo(Outcome.UNBOUNDED);
    assertThat(least.subjectTo(Lmi.entriesAtMost("cap", s, 1)).solve(SOLVER).objective())
        .isCloseTo(-4, within(1e-6));
    Lmi clash = Lmi.equal("clash", t.plus(s.times(7)), 3.001);
    assertThat(any(first, clash).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(LmiProblem.minimise(t.plus(s.times(7))).subjectTo(first).solve(SOLVER).objective())
        .isCloseTo(3, within(1e-12));
    assertThat(any(Lmi.equal("zero", t, 0), Lmi.positiveDefinite("positive", t)).outcome())
        .isEqualTo(Outcome.INFEASIBLE);
    assertThat(any(Lmi.equal("zero", t, 0), Lmi.positiveSemidefinite("sign", t)).hasPoint())
        .isTrue();
    assertThatThrownBy(() -> Lmi.equal("shape", constant(WIDE), SQUARE))
        .hasMessageContaining("shape cannot compare");
  }

  @Test
  void aMatrixParameterMayStandOnBothSidesAndInTheObjective() {
    Parameter a = Parameter.full("A", 2, 2);
    Parameter q = Parameter.symmetric("Q", 2);
    Variable p = Variable.symmetric("P", 2);
    LmiProblem problem =
        LmiProblem.minimise(q.times(p).trace())
            .subjectTo(Lmi.positiveSemidefinite("Lyapunov", p.minus(p.congruence(a)).minus(q)))
            .with(q, Matrix.diagonal(1, 2));
    assertThat(problem.with(a, Matrix.diagonal(0.5, 0)).solve(SOLVER).objective())
        .isCloseTo(4.0 / 3 + 4, within(1e-6));
    // P = diag(1 + 2, 2).
    Matrix shift = Matrix.of(new double[] {0, 1}, new double[] {0, 0});
    assertClose(problem.with(a, shift).solve(SOLVER).value(p.times(a)), 1e-5, 0, 3, 0, 0);
    assertThatThrownBy(problem::toSdp).hasMessageContaining("A has no value");
    assertThatThrownBy(() -> problem.with(a, WIDE)).hasMessageContaining("cannot take a 2×3");
    assertThatThrownBy(() -> problem.with(q, SQUARE)).hasMessageContaining("its value is not");
    assertThatThrownBy(() -> Lmi.positiveDefinite("half", a.times(p)))
        .hasMessageContaining("not symmetric");
  }

  @Test
  void aBisectionSaysHowFarItGot() {
    Parameter rho = Parameter.scalar("ρ");
    LmiProblem problem =
        LmiProblem.feasibility()
            .subjectTo(
                Lmi.positiveDefinite("t", t),
                Lmi.positiveDefinite("ratio", t.times(3).minus(rho.times(t))));
    LmiSolution limit = problem.bisect(rho, 0, 10, 1e-4, SOLVER);
    assertThat(limit.objective()).isBetween(3 - 1e-4, 3.0);
    assertThat(limit.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(problem.bisect(rho, 0, 2, 1e-4, SOLVER).objective()).isEqualTo(2);
    assertThat(problem.bisect(rho, 4, 10, 1e-4, SOLVER).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThatThrownBy(() -> problem.bisect(rho, 0, 1, 0, SOLVER))
        .hasMessageContaining("positive resolution");
  }
}
