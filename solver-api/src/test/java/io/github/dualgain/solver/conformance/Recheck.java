package io.github.dualgain.solver.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Status;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Works out a verdict's equations again on dense matrices, apart from the library's own check. */
final class Recheck {
  private static final double TOLERANCE = 1e-7;

  private Recheck() {}

  /** Asserts this status, and that the solution bears it out. */
  static void verdict(Sdp sdp, Solution solution, Status expected) {
    assertThat(solution.status()).as("status; %s", solution.message()).isEqualTo(expected);
    whateverIsClaimed(sdp, solution);
  }

  static void whateverIsClaimed(Sdp sdp, Solution solution) {
    switch (solution.status()) {
      case OPTIMAL -> optimal(sdp, solution);
      case INFEASIBLE -> infeasible(sdp, solution);
      case UNBOUNDED -> unbounded(sdp, solution);
      default -> assertThat(solution.message()).isNotBlank();
    }
  }

  private static void optimal(Sdp sdp, Solution solution) {
    double[] costs = sdp.objective();
    double costScale = 1 + CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(costs));
    double constantScale = 1;
    for (Block block : sdp.blocks()) {
      constantScale =
          Math.max(constantScale, 1 + CommonOps_DDRM.elementMaxAbs(matrix(block, Block.CONSTANT)));
    }
    for (int b = 0; b < sdp.blocks().size(); b++) {
      assertThat(lowest(sum(sdp.blocks().get(b), solution.x(), -1)))
          .as("λmin(Z)")
          .isGreaterThan(-2 * TOLERANCE * constantScale);
      assertThat(lowest(dual(sdp, solution, b)))
          .as("λmin(Y)")
          .isGreaterThan(-TOLERANCE * costScale);
    }
    for (int i = 0; i < costs.length; i++) {
      assertThat(trace(sdp, solution, i, false))
          .as("tr(F%d Y)", i)
          .isCloseTo(costs[i], within(TOLERANCE * costScale));
    }
    double primal = objective(sdp, solution);
    double dual = trace(sdp, solution, Block.CONSTANT, false);
    double size = 1 + Math.abs(primal) + Math.abs(dual);
    assertThat(primal).as("c'x against tr(F0 Y)").isCloseTo(dual, within(TOLERANCE * size));
    assertThat(solution.objective()).isCloseTo(primal, within(1e-10 * size));
  }

  private static void infeasible(Sdp sdp, Solution solution) {
    assertThat(trace(sdp, solution, Block.CONSTANT, false))
        .as("tr(F0 Y)")
        .isCloseTo(1, within(1e-4));
    for (int b = 0; b < sdp.blocks().size(); b++) {
      DMatrixRMaj y = dual(sdp, solution, b);
      assertThat(lowest(y)).as("λmin(Y)").isGreaterThanOrEqualTo(-1e-13 * CommonOps_DDRM.trace(y));
    }
    for (int i = 0; i < sdp.variables(); i++) {
      assertThat(Math.abs(trace(sdp, solution, i, false)))
          .as("tr(F%d Y)", i)
          .isLessThanOrEqualTo(TOLERANCE * trace(sdp, solution, i, true));
    }
  }

  private static void unbounded(Sdp sdp, Solution solution) {
    assertThat(objective(sdp, solution)).as("c'x").isCloseTo(-1, within(1e-4));
    double[] x = solution.x();
    for (Block block : sdp.blocks()) {
      double terms = 0;
      for (int i = 0; i < x.length; i++) {
        terms += Math.abs(x[i]) * CommonOps_DDRM.elementSumAbs(matrix(block, i));
      }
      assertThat(lowest(sum(block, x, 0)))
          .as("λmin(Σ xF)")
          .isGreaterThanOrEqualTo(-TOLERANCE * terms);
    }
  }

  /** The smallest eigenvalue of Σ xᵢFᵢ − F₀ over all blocks. */
  static double margin(Sdp sdp, double[] x) {
    return sdp.blocks().stream().mapToDouble(b -> lowest(sum(b, x, -1))).min().orElseThrow();
  }

  private static double objective(Sdp sdp, Solution solution) {
    double objective = 0;
    for (int i = 0; i < sdp.variables(); i++) {
      objective += sdp.objective()[i] * solution.x()[i];
    }
    return objective;
  }

  /** tr(FᵢY), or the bound on it that each block's Σ |Fᵢ| tr(Y) gives. */
  private static double trace(Sdp sdp, Solution solution, int variable, boolean bound) {
    double trace = 0;
    for (int b = 0; b < sdp.blocks().size(); b++) {
      DMatrixRMaj f = matrix(sdp.blocks().get(b), variable);
      DMatrixRMaj y = dual(sdp, solution, b);
      trace +=
          bound
              ? CommonOps_DDRM.elementSumAbs(f) * CommonOps_DDRM.trace(y)
              : CommonOps_DDRM.trace(CommonOps_DDRM.mult(f, y, null));
    }
    return trace;
  }

  private static DMatrixRMaj sum(Block block, double[] x, double constant) {
    DMatrixRMaj sum = matrix(block, Block.CONSTANT);
    CommonOps_DDRM.scale(constant, sum);
    for (int i = 0; i < x.length; i++) {
      CommonOps_DDRM.addEquals(sum, x[i], matrix(block, i));
    }
    return sum;
  }

  private static DMatrixRMaj matrix(Block block, int variable) {
    DMatrixRMaj matrix = new DMatrixRMaj(block.size(), block.size());
    Entries entries = block.entries();
    for (int k = 0; k < entries.count(); k++) {
      if (entries.variable(k) == variable) {
        matrix.set(entries.row(k), entries.column(k), entries.value(k));
        matrix.set(entries.column(k), entries.row(k), entries.value(k));
      }
    }
    return matrix;
  }

  private static DMatrixRMaj dual(Sdp sdp, Solution solution, int b) {
    Block block = sdp.blocks().get(b);
    return block.isDiagonal()
        ? CommonOps_DDRM.diag(solution.dual(b))
        : DMatrixRMaj.wrap(block.size(), block.size(), solution.dual(b));
  }

  private static double lowest(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
    assertThat(eigen.decompose(matrix.copy())).isTrue();
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < matrix.numRows; i++) {
      lowest = Math.min(lowest, eigen.getEigenvalue(i).real);
    }
    return lowest;
  }
}
