package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import io.github.dualgain.solver.internal.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A program and a dual point, rescaled without rounding so that Y's diagonal and each Fᵢ are about
 * 1. Any feasible Y of it gives one of the original, with the same objective.
 *
 * <p>Rows in which every feasible Y is zero have no entries here, since they would leave no room
 * around Y.
 */
final class ScaledDual {
  private static final int ZERO_ROW = Integer.MIN_VALUE;

  final Sdp sdp;
  final double[][] y;

  private ScaledDual(Sdp sdp, double[][] y) {
    this.sdp = sdp;
    this.y = y;
  }

  /**
   * Empty if a number would leave the range of doubles.
   *
   * @param floor a row of Y that is below this share of the largest, in balanced units, is scaled
   *     as if it were that large, and so stays small
   */
  static Optional<ScaledDual> of(Sdp sdp, double[][] dual, double floor) {
    int[][] rows = rowPowers(sdp, dual, floor);
    int[] variables = new int[sdp.variables() + 1];
    Arrays.fill(variables, Integer.MIN_VALUE);
    forEachEntry(
        sdp,
        rows,
        (b, matrix, i, j, value) ->
            variables[matrix] =
                Math.max(variables[matrix], Math.getExponent(value) + rows[b][i] + rows[b][j]));
    Arrays.setAll(variables, i -> i == 0 || variables[i] == Integer.MIN_VALUE ? 0 : variables[i]);
    List<Block.Builder> blocks = new ArrayList<>();
    double[][] y = new double[dual.length][];
    for (int b = 0; b < y.length; b++) {
      Block block = sdp.blocks().get(b);
      blocks.add(block.isDiagonal() ? Block.diagonal(block.size()) : Block.symmetric(block.size()));
      y[b] = scaled(block, dual[b], rows[b]);
    }
    try {
      forEachEntry(
          sdp,
          rows,
          (b, matrix, i, j, value) ->
              blocks
                  .get(b)
                  .add(
                      matrix - 1,
                      i,
                      j,
                      exactly(value, rows[b][i] + rows[b][j] - variables[matrix])));
      double[] costs = sdp.objective();
      Arrays.setAll(costs, i -> exactly(costs[i], -variables[i + 1]));
      return Optional.of(
          new ScaledDual(Sdp.of(costs, blocks.stream().map(Block.Builder::build).toList()), y));
    } catch (ArithmeticException outOfRange) {
      return Optional.empty();
    }
  }

  private static double exactly(double value, int power) {
    double scaled = Math.scalb(value, power);
    if (Math.scalb(scaled, -power) != value) {
      throw new ArithmeticException("out of range");
    }
    return scaled;
  }

  private static double[] scaled(Block block, double[] dual, int[] rows) {
    double[] y = Dense.identity(block);
    for (int i = 0; i < rows.length; i++) {
      for (int j = block.isDiagonal() ? i : 0;
          j < (block.isDiagonal() ? i + 1 : rows.length);
          j++) {
        int place = BlockMap.place(block, i, j);
        if (rows[i] != ZERO_ROW && rows[j] != ZERO_ROW) {
          double value = Math.scalb(dual[place], -rows[i] - rows[j]);
          y[place] = i == j ? Math.max(Math.abs(value), 1e-10) : value;
        }
      }
    }
    return y;
  }

  private static int[][] rowPowers(Sdp sdp, double[][] dual, double floor) {
    Units units = Units.balanced(sdp);
    double largest = 0;
    for (int b = 0; b < dual.length; b++) {
      Block block = sdp.blocks().get(b);
      for (int i = 0; i < block.size(); i++) {
        largest = Math.max(largest, dual[b][BlockMap.place(block, i, i)] * units.row(b, i));
      }
    }
    int[][] rows = new int[dual.length][];
    for (int b = 0; b < rows.length; b++) {
      rows[b] = new int[sdp.blocks().get(b).size()];
      for (int i = 0; i < rows[b].length; i++) {
        double diagonal = Math.abs(dual[b][BlockMap.place(sdp.blocks().get(b), i, i)]);
        rows[b][i] = Math.getExponent(Math.max(diagonal, floor * largest / units.row(b, i))) >> 1;
      }
    }
    boolean more = true;
    while (more) {
      more = markZeroRows(sdp, rows);
    }
    return rows;
  }

  /** tr(FᵢY) = 0 for a diagonal Fᵢ of one sign makes its rows zero. Says if there were any. */
  private static boolean markZeroRows(Sdp sdp, int[][] rows) {
    double[] costs = BlockMap.withConstant(1, sdp.objective());
    boolean[] positive = new boolean[costs.length];
    boolean[] negative = new boolean[costs.length];
    forEachEntry(
        sdp,
        rows,
        (b, matrix, i, j, value) -> {
          positive[matrix] |= i != j || value > 0;
          negative[matrix] |= i != j || value < 0;
        });
    List<int[]> found = new ArrayList<>();
    forEachEntry(
        sdp,
        rows,
        (b, matrix, i, j, value) -> {
          if (costs[matrix] == 0 && positive[matrix] != negative[matrix]) {
            found.add(new int[] {b, i});
          }
        });
    found.forEach(row -> rows[row[0]][row[1]] = ZERO_ROW);
    return !found.isEmpty();
  }

  private interface EntryVisitor {
    void visit(int block, int matrix, int row, int column, double value);
  }

  private static void forEachEntry(Sdp sdp, int[][] rows, EntryVisitor visitor) {
    for (int b = 0; b < rows.length; b++) {
      Entries entries = sdp.blocks().get(b).entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.row(k);
        int j = entries.column(k);
        if (rows[b][i] != ZERO_ROW && rows[b][j] != ZERO_ROW) {
          visitor.visit(b, entries.variable(k) + 1, i, j, entries.value(k));
        }
      }
    }
  }
}
