package io.github.dualgain.lmi;

import static io.github.dualgain.lmi.ComplexExpression.constant;
import static io.github.dualgain.lmi.ComplexExpression.lowerTriangle;
import static io.github.dualgain.lmi.ComplexExpression.multiple;
import static io.github.dualgain.lmi.ComplexExpression.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HermitianTest {
  private static final Solver NATIVE = Solvers.named("native");

  @Test
  void findsTheLargestEigenvalue() {
    // [1, 3 − 4j; 3 + 4j, 1] has the eigenvalues 1 ± 5.
    Variable t = Variable.scalar("t");
    Matrix real = Matrix.of(new double[] {1, 3}, new double[] {3, 1});
    Matrix imaginary = Matrix.of(new double[] {0, -4}, new double[] {4, 0});
    ComplexExpression f =
        sum(
            List.of(
                constant(real, imaginary),
                multiple(t, Matrix.diagonal(-1, -1), Matrix.zeros(2, 2))));
    LmiSolution solution =
        LmiProblem.minimise(t).subjectTo(Lmi.negativeSemidefinite("largest", f)).solve(NATIVE);
    assertThat(solution.objective()).isCloseTo(6, within(1e-6));
  }

  @Test
  void findsTheSmallestDiskAroundPointsOfACircle() {
    Variable radius = Variable.scalar("r");
    ComplexExpression centre = ComplexExpression.of(Variable.scalar("a"), Variable.scalar("b"));
    ComplexExpression r = ComplexExpression.of(radius);
    List<Lmi> inside = new ArrayList<>();
    for (int k = 0; k < 40; k++) {
      // Turning by 0.6 + 0.8j keeps the distance, and makes the product matter.
      ComplexExpression offset =
          constant(0.6, 0.8)
              .times(centre)
              .minus(constant(-1 + 3 * Math.cos(k), 2 + 3 * Math.sin(k)));
      inside.add(
          Lmi.positiveSemidefinite(
              "point " + k, lowerTriangle(List.of(List.of(r), List.of(offset, r)))));
    }
    LmiSolution solution = LmiProblem.minimise(radius).subjectTo(inside).solve(NATIVE);
    assertThat(solution.objective()).isCloseTo(3, within(1e-6));
    // (−1 + 2j) / (0.6 + 0.8j) = 1 + 2j.
    assertThat(solution.scalar(centre.real())).isCloseTo(1, within(1e-5));
    assertThat(solution.scalar(centre.imaginary())).isCloseTo(2, within(1e-5));
  }

  @Test
  void refusesWhatIsNotHermitian() {
    ComplexExpression z = ComplexExpression.of(Variable.full("A", 2, 2), Variable.full("B", 2, 2));
    assertThat(Lmi.positiveDefinite("sum", z.plusAdjoint()).matrix().rows()).isEqualTo(4);
    assertThatThrownBy(() -> Lmi.positiveDefinite("Z", z))
        .hasMessageContaining("Z is not Hermitian: entry (2, 1) is not the conjugate");
    assertThatThrownBy(() -> Lmi.positiveDefinite("c", constant(1, 1)))
        .hasMessageContaining("entry (1, 1) is not real");
  }
}
