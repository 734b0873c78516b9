package io.github.dualgain.lmi;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.diagonal;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Stop;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LmiTest {
  private static final Solver SOLVER = Solvers.named("native");
  private static final Matrix A = Matrix.of(new double[] {0.5, 1}, new double[] {0, -0.25});

  private final Variable p = Variable.symmetric("P", 2);
  private final Variable t = Variable.scalar("t");

  @Test
  void findsALargestEigenvalueAndReadsValuesBack() {
    Matrix s = Matrix.of(new double[] {2, 1}, new double[] {1, 2});
    LmiSolution solution =
        LmiProblem.minimise(t.plus(constant(10)))
            .subjectTo(
                Lmi.negativeSemidefinite(
                    "bound", constant(s).minus(t.times(Expression.identity(2)))))
            .solve(SOLVER);
    assertThat(solution.outcome()).isEqualTo(LmiSolution.Outcome.OPTIMAL);
    assertThat(solution.scalar(t)).isCloseTo(3, within(1e-6));
    assertThat(solution.objective()).isCloseTo(13, within(1e-6));
  }

  @Test
  void roundingInACongruenceIsNotTakenForAsymmetry() {
    Matrix hilbert = Matrix.build(9, 9, (i, j) -> 1.0 / (i + j + 1));
    Expression whitened = t.times(hilbert).plus(hilbert).between(Linear.whitener(hilbert));
    LmiSolution solution =
        LmiProblem.minimise(t)
            .subjectTo(Lmi.positiveSemidefinite("whitened", whitened))
            .solve(SOLVER);
    assertThat(solution.scalar(t)).isCloseTo(-1, within(1e-6));
    assertThatThrownBy(() -> Lmi.positiveSemidefinite("skew", constant(A).between(A)))
        .hasMessageContaining("not symmetric");
  }

  @Test
  void invertsOnlyWhatHasAnInverse() {
    assertThat(A.inverse().flatten()).containsExactly(new double[] {2, 8, 0, -4}, within(1e-14));
    assertThatThrownBy(Matrix.zeros(2, 2)::inverse).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(Matrix.zeros(2, 3)::inverse).hasMessageContaining("no inverse");
  }

  @Test
  void solvesALyapunovEquation() {
    // By hand from P = A P Aᵀ + I: p22 = 16/15, p12 = −32/135, p11 = 4/3 (1 + p12 + p22).
    Matrix value =
        LmiProblem.minimise(p.trace())
            .subjectTo(
                Lmi.positiveSemidefinite(
                    "Lyapunov", p.minus(p.between(A)).minus(Matrix.identity(2))))
            .solve(SOLVER)
            .value(p);
    assertThat(value.flatten())
        .containsExactly(
            new double[] {988.0 / 405, -32.0 / 135, -32.0 / 135, 16.0 / 15}, within(1e-6));
  }

  @Test
  void aFullVariableKeepsItsOrientation() {
    Matrix wanted = Matrix.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});
    Variable x = Variable.full("X", 2, 3);
    Lmi distance =
        Lmi.positiveSemidefinite(
            "distance",
            lowerTriangle(
                blocks(t.times(Expression.identity(2))),
                blocks(x.transpose().minus(wanted.transpose()), t.times(Expression.identity(3)))));
    assertThat(
            LmiProblem.minimise(t)
                .subjectTo(distance)
                .solve(SOLVER)
                .value(x)
                .minus(wanted)
                .maxAbs())
        .isLessThan(1e-6);
  }

  @Test
  void aParameterChangesWithoutANewProblem() {
    Parameter rho = Parameter.scalar("ρ");
    LmiProblem problem =
        LmiProblem.minimise(t)
            .subjectTo(
                Lmi.positiveSemidefinite(
                    "square",
                    lowerTriangle(blocks(rho.times(t)), blocks(rho.times(rho), constant(1)))));
    assertThat(problem.with(rho, 2).solve(SOLVER).objective()).isCloseTo(8, within(1e-5));
    assertThat(problem.with(rho, 3).solve(SOLVER).objective()).isCloseTo(27, within(1e-5));
    assertThatThrownBy(problem::toSdp).hasMessageContaining("ρ has no value");
  }

  @Test
  void aStrictInequalityExcludesItsBoundary() {
    Lmi atMostZero = Lmi.negativeSemidefinite("upper", t);
    assertThat(
            LmiProblem.feasibility()
                .subjectTo(atMostZero, Lmi.positiveSemidefinite("lower", t))
                .solve(SOLVER)
                .hasPoint())
        .isTrue();
    LmiSolution strict =
        LmiProblem.feasibility()
            .subjectTo(atMostZero, Lmi.positiveDefinite("lower", t))
            .withMargin(1e-3)
            .solve(SOLVER);
    assertThat(strict.outcome()).isEqualTo(LmiSolution.Outcome.INFEASIBLE);
    assertThatThrownBy(() -> strict.value(t)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void refusesAPointThatIsWrongOnlyInASmallCorner() {
    Solver liar =
        Solver.of(
            new Backend() {
              @Override
              public String name() {
                return "liar";
              }

              @Override
              public String description() {
                return "claims any point";
              }

              @Override
              public Attempt attempt(Sdp sdp, SolverOptions options) {
                return Attempt.of(
                    Stop.CONVERGED, new double[] {-1e-9}, new double[][] {new double[4]}, 1);
              }
            });
    LmiSolution solution =
        LmiProblem.feasibility()
            .subjectTo(Lmi.positiveDefinite("corner", diagonal(constant(1e9), t)))
            .solve(liar);
    assertThat(solution.outcome()).isEqualTo(LmiSolution.Outcome.STALLED);
  }

  @Test
  void refusalsNameTheBlock() {
    Variable x = Variable.full("X", 2, 2);
    assertThatThrownBy(() -> Lmi.positiveDefinite("S", lowerTriangle(blocks(p), blocks(ZERO, x))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("LMI S", "block (2, 2), X");
    assertThatThrownBy(() -> Lmi.positiveDefinite("S", Blocks.matrix(blocks(p, x), blocks(x, p))))
        .hasMessageContaining("block (2, 1), X, is not the transpose of block (1, 2)");
    assertThatThrownBy(() -> Lmi.positiveDefinite("S", p.times(1e15).plus(x.times(1e-9))))
        .hasMessageContaining("not symmetric");
    assertThatThrownBy(() -> lowerTriangle(blocks(p), blocks(Variable.full("Z", 1, 3), t)))
        .hasMessageContaining("Block (2, 1) is Z (1×3)");
    assertThatThrownBy(() -> lowerTriangle(blocks(p), blocks(ZERO, ZERO)))
        .hasMessageContaining("Block row 2 holds only ZERO");
    assertThatThrownBy(() -> p.times(x))
        .hasMessageContainingAll("P (2×2)", "X (2×2)", "not affine");
    assertThatThrownBy(() -> p.plus(t)).hasMessageContaining("Cannot add P (2×2) and t (1×1)");
  }

  @Test
  void printsAsTextAndLatex() {
    Variable lambda = Variable.scalar("λs");
    Lmi lmi =
        Lmi.negativeDefinite(
            "S",
            lowerTriangle(
                blocks(p.negate()),
                blocks(
                    constant("Â", A).transpose().times(p),
                    lambda.times(Expression.identity(2)).minus(p))));
    assertThat(lmi).hasToString("S:\n[ -P     ⋆        ]\n[ Âᵀ P   λs I - P ] ≺ 0");
    assertThat(lmi.toLatex())
        .isEqualTo(
            "\\begin{bmatrix} {-P} & {\\star} \\\\ {{\\hat{A}}^\\top P} & {\\lambda_{s} I - P} \\end{bmatrix} \\prec 0");
  }

  @Test
  void theSdpHasTheValueOfTheExpression() {
    Random random = new Random(1);
    Matrix left = Matrix.build(4, 2, (i, j) -> random.nextGaussian());
    Matrix right = Matrix.build(3, 4, (i, j) -> random.nextGaussian());
    Variable x = Variable.full("X", 2, 3);
    Expression cross = constant(left).times(x).times(right);
    LmiProblem problem =
        LmiProblem.feasibility()
            .subjectTo(
                Lmi.positiveSemidefinite(
                    "F",
                    cross.plus(cross.transpose()).plus(p.between(left)).minus(Matrix.identity(4))));
    // X comes first in x, by rows, then P's lower triangle.
    double[] point = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    Matrix term =
        left.times(Matrix.of(new double[] {1, 2, 3}, new double[] {4, 5, 6})).times(right);
    Matrix expected =
        term.plus(term.transpose())
            .minus(Matrix.identity(4))
            .plus(
                left.times(Matrix.of(new double[] {7, 8}, new double[] {8, 9}))
                    .times(left.transpose()));
    double[][] sum = new double[4][4];
    Block block = problem.toSdp().blocks().get(0);
    Entries entries = block.entries();
    for (int k = 0; k < entries.count(); k++) {
      sum[entries.row(k)][entries.column(k)] +=
          entries.value(k)
              * (entries.variable(k) == Block.CONSTANT ? -1 : point[entries.variable(k)]);
    }
    assertThat(
            Matrix.build(4, 4, (i, j) -> sum[Math.min(i, j)][Math.max(i, j)])
                .minus(expected)
                .maxAbs())
        .isLessThan(1e-12);
    assertThat(block.factorCount()).isEqualTo(5);
  }
}
