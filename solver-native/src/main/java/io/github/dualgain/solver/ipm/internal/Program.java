package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import java.util.Arrays;
import java.util.List;

/**
 * An SDP in the solver's own form and order of variables and rows, together with the current
 * iterate.
 */
final class Program {
  final double[] cost;
  final double[] x;
  final Cone[] cones;
  final Terms[] terms;

  /** The number of rows in all cones. */
  final int order;

  /** Where each of the caller's variables stands in x. */
  final int[] positions;

  /** Where each of the caller's rows stands in its cone. */
  final int[][] rowPositions;

  Program(Sdp sdp) {
    List<Block> blocks = sdp.blocks();
    terms = new Terms[blocks.size()];
    for (int b = 0; b < terms.length; b++) {
      terms[b] = Terms.of(blocks.get(b));
    }
    positions = sparsestFirst(sdp.variables(), terms);
    cost = new double[positions.length];
    x = new double[positions.length];
    double[] objective = sdp.objective();
    for (int i = 0; i < positions.length; i++) {
      cost[positions[i]] = objective[i];
    }
    cones = new Cone[terms.length];
    rowPositions = new int[terms.length][];
    int rows = 0;
    for (int b = 0; b < terms.length; b++) {
      Block block = blocks.get(b);
      if (LinearCone.suits(block)) {
        terms[b] = terms[b].reordered(positions, Integer.MAX_VALUE);
        rowPositions[b] = new int[block.size()];
        for (int row = 0; row < block.size(); row++) {
          rowPositions[b][row] = row;
        }
        cones[b] = new LinearCone(terms[b]);
      } else {
        Terms compressed = LowRank.compress(terms[b]);
        rowPositions[b] = RowOrder.positions(compressed);
        terms[b] = compressed.withRowsAt(rowPositions[b]).reordered(positions, BlockSchur.LONG_RUN);
        cones[b] = new MatrixCone(terms[b]);
      }
      rows += block.size();
    }
    order = rows;
  }

  /**
   * Puts first the variables that share blocks with few others. Zeros of the Schur matrix then
   * survive in its factor, where the kernel skips them.
   */
  private static int[] sparsestFirst(int variables, Terms[] terms) {
    long[] keys = new long[variables];
    for (int i = 0; i < variables; i++) {
      keys[i] = i;
    }
    for (Terms block : terms) {
      for (int run = 0; run < block.runs(); run++) {
        keys[block.variables[block.starts[run]]] += (long) block.runs() << Integer.SIZE;
      }
    }
    Arrays.sort(keys);
    int[] positions = new int[variables];
    for (int position = 0; position < variables; position++) {
      positions[(int) keys[position]] = position;
    }
    return positions;
  }

  /** Sets Y = 0, from where no step is possible. */
  void clearDual() {
    for (Cone cone : cones) {
      Dense.clear(cone.dual().point());
    }
  }

  /** tr(F₀ dY). */
  double dualObjectiveSlope() {
    double slope = 0;
    for (Cone cone : cones) {
      slope += Dense.dot(cone.constant(), cone.dual().step());
    }
    return slope;
  }

  /** Whether x itself satisfies every constraint strictly, as of the last residual. */
  boolean isFeasible() {
    for (Cone cone : cones) {
      if (!cone.isFeasible()) {
        return false;
      }
    }
    return true;
  }
}
