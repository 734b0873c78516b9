package io.github.dualgain.solver.conformance;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Random programs, built backwards from a chosen answer: x, and Y and Z with YZ = 0. */
final class Planted {
  private static final int BLOCKS = 3;

  private final Random random;
  private final double[] x;
  private final DMatrixRMaj[] y = new DMatrixRMaj[BLOCKS];
  private final DMatrixRMaj[] z = new DMatrixRMaj[BLOCKS];
  private final DMatrixRMaj[][] matrices;

  /** The first block is diagonal. */
  Planted(long seed) {
    random = new Random(new Random(seed).nextLong());
    x = random.doubles(2 + random.nextInt(6), 0.5, 2).toArray();
    matrices = new DMatrixRMaj[x.length][BLOCKS];
    for (int b = 0; b < BLOCKS; b++) {
      int n = 3 + random.nextInt(4);
      int rank = 1 + random.nextInt(n - 1);
      DMatrixRMaj basis =
          b == 0 ? CommonOps_DDRM.identity(n) : RandomMatrices_DDRM.orthogonal(n, n, random);
      y[b] = spanning(basis, 0, rank);
      z[b] = spanning(basis, rank, n);
      for (DMatrixRMaj[] matrix : matrices) {
        matrix[b] =
            b == 0
                ? RandomMatrices_DDRM.diagonal(n, -1, 1, random)
                : RandomMatrices_DDRM.symmetric(n, -1, 1, random);
      }
    }
  }

  /** A program whose optimum is {@link #optimum()}. */
  Sdp solvable() {
    return program(traces(), 1, 0);
  }

  double optimum() {
    double[] costs = traces();
    double optimum = 0;
    for (int i = 0; i < x.length; i++) {
      optimum += costs[i] * x[i];
    }
    return optimum;
  }

  /** A program for which Y is a ray, with tr(F₀Y) in proportion to the margin. */
  Sdp infeasible(double margin) {
    double[] traces = traces();
    double[] costs = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int b = 0; b < BLOCKS; b++) {
        CommonOps_DDRM.addEquals(matrices[i][b], -traces[i] / trace(y, y), y[b]);
        costs[i] += CommonOps_DDRM.trace(matrices[i][b]);
      }
    }
    return program(costs, 1, margin);
  }

  /** A program in which 0 is feasible, and x is a ray with Σ xᵢFᵢ = Z. */
  Sdp unbounded() {
    double[] costs = random.doubles(x.length, -1, -0.1).toArray();
    for (int b = 0; b < BLOCKS; b++) {
      CommonOps_DDRM.scale(1 / x[0], z[b], matrices[0][b]);
      for (int i = 1; i < x.length; i++) {
        CommonOps_DDRM.addEquals(matrices[0][b], -x[i] / x[0], matrices[i][b]);
      }
    }
    return program(costs, 0, -1);
  }

  /** The program with F₀ = weight × (Σ xᵢFᵢ − Z) + shift × I. */
  private Sdp program(double[] costs, double weight, double shift) {
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < BLOCKS; b++) {
      int n = y[b].numRows;
      Block.Builder block = b == 0 ? Block.diagonal(n) : Block.symmetric(n);
      for (int row = 0; row < n; row++) {
        for (int column = row; column < (b == 0 ? row + 1 : n); column++) {
          double sum = -z[b].get(row, column);
          for (int i = 0; i < x.length; i++) {
            block.add(i, row, column, matrices[i][b].get(row, column));
            sum += x[i] * matrices[i][b].get(row, column);
          }
          block.add(Block.CONSTANT, row, column, weight * sum + (row == column ? shift : 0));
        }
      }
      blocks.add(block.build());
    }
    return Sdp.of(costs, blocks);
  }

  private double[] traces() {
    double[] traces = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      traces[i] = trace(matrices[i], y);
    }
    return traces;
  }

  private static double trace(DMatrixRMaj[] left, DMatrixRMaj[] right) {
    double trace = 0;
    for (int b = 0; b < BLOCKS; b++) {
      trace += CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(left[b], right[b], null));
    }
    return trace;
  }

  /** A semidefinite matrix whose range is these columns of the basis. */
  private DMatrixRMaj spanning(DMatrixRMaj basis, int from, int to) {
    DMatrixRMaj sum = basis.createLike();
    for (int k = from; k < to; k++) {
      DMatrixRMaj column = CommonOps_DDRM.extractColumn(basis, k, null);
      CommonOps_DDRM.multAddTransB(0.5 + random.nextDouble(), column, column, sum);
    }
    return sum;
  }
}
