package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.ipm.internal.cone.MatrixSide;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Seeded programs around a planted optimum, each short of what the method's theory assumes. */
class DegenerateProgramsTest {
  private static final int SEEDS = 60;
  private static final int SIZE = 8;
  private static final int RANK = 3;
  private static final int VARIABLES = 14;

  private final Solver solver = Solver.of(new NativeBackend());

  @Test
  void solvesProgramsWithNoStrictlyFeasiblePoint() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Draw draw = new Draw(seed);
      SimpleMatrix flat = draw.projector(0, 1);
      for (int i = 0; i < VARIABLES; i++) {
        draw.matrices[i] = draw.matrices[i].minus(flat.scale(trace(flat, draw.matrices[i])));
      }
      Solution solution = solver.solve(draw.program(1, 1));
      assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      // Without an interior, the objective moves with the square root of the residual.
      assertThat(solution.objective()).isCloseTo(draw.optimum(), within(1e-3));
    }
  }

  @Test
  void takesTheFirstFeasiblePointWhenThereIsNoObjective() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Draw draw = new Draw(seed);
      draw.matrices[0] = SimpleMatrix.identity(SIZE);
      Sdp sdp = draw.program(0, 1e6);
      Solution solution = solver.solve(sdp);
      assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(solution.iterations()).isLessThan(5);
      SimpleMatrix slack = BoundedReal.combine(sdp.blocks().get(0), solution.x(), -1);
      assertThat(MatrixFeatures_DDRM.isPositiveDefinite(slack.getDDRM())).isTrue();
    }
  }

  @Test
  void provesUnboundednessWhereADependenceHasACost() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Draw draw = new Draw(seed);
      draw.matrices[0] = draw.matrices[1].scale(0.3).plus(-1.7, draw.matrices[2]);
      Sdp consistent = draw.program(1, 1);
      assertThat(solver.solve(consistent).objective()).isCloseTo(draw.optimum(), within(1e-5));
      double[] costs = consistent.objective();
      costs[0] += 1e-3;
      Solution solution = solver.solve(Sdp.of(costs, consistent.blocks()));
      assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.UNBOUNDED);
      assertThat(Arrays.copyOf(solution.x(), 4))
          .containsExactly(new double[] {-1000, 300, -1700, 0}, within(1e-6));
    }
  }

  @Test
  void endsWithNoFalseProofAtTheEdgesOfFloatingPoint() {
    double[] scales = {1e-300, 1e-160, 1e-80, 1, 1e80, 1e160, 1e300};
    for (double cost : scales) {
      for (double constant : scales) {
        assertThat(solver.solve(new Draw(0).program(cost, constant)).status())
            .as("c × %s, F₀ × %s", cost, constant)
            .isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
      }
    }
  }

  @Test
  void findsNoStepWithinALimitThatIsNotANumber() {
    MatrixSide side = new MatrixSide(2, Team.ALONE);
    side.start(new double[] {1, 1});
    assertThat(side.reach(Double.NaN, 0.1)).isZero();
  }

  private static double trace(SimpleMatrix left, SimpleMatrix right) {
    return left.elementMult(right).elementSum();
  }

  /** Random Fᵢ and x, with Y and Z the projectors on the two parts of a random basis. */
  private static final class Draw {
    final SimpleMatrix[] matrices = new SimpleMatrix[VARIABLES];
    private final SimpleMatrix basis;
    private final double[] x;

    Draw(int seed) {
      Random random = new Random(new Random(seed).nextLong());
      basis = SimpleMatrix.wrap(RandomMatrices_DDRM.orthogonal(SIZE, SIZE, random));
      x = random.doubles(VARIABLES, -1, 1).toArray();
      for (int i = 0; i < VARIABLES; i++) {
        matrices[i] = SimpleMatrix.wrap(RandomMatrices_DDRM.symmetric(SIZE, -1, 1, random));
      }
    }

    SimpleMatrix projector(int from, int to) {
      return basis.cols(from, to).mult(basis.cols(from, to).transpose());
    }

    double optimum() {
      return trace(sum(), projector(0, RANK));
    }

    Sdp program(double costScale, double constantScale) {
      SimpleMatrix constant = sum().minus(projector(RANK, SIZE)).scale(constantScale);
      double[] costs = new double[VARIABLES];
      Block.Builder block = Block.symmetric(SIZE);
      add(block, Block.CONSTANT, constant);
      for (int i = 0; i < VARIABLES; i++) {
        costs[i] = costScale * trace(matrices[i], projector(0, RANK));
        add(block, i, matrices[i]);
      }
      return Sdp.of(costs, List.of(block.build()));
    }

    private SimpleMatrix sum() {
      SimpleMatrix sum = new SimpleMatrix(SIZE, SIZE);
      for (int i = 0; i < VARIABLES; i++) {
        sum = sum.plus(x[i], matrices[i]);
      }
      return sum;
    }

    private static void add(Block.Builder block, int variable, SimpleMatrix matrix) {
      for (int row = 0; row < SIZE; row++) {
        for (int column = row; column < SIZE; column++) {
          block.add(variable, row, column, matrix.get(row, column));
        }
      }
    }
  }
}
