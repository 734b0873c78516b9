package io.github.dualgain.solver.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Units for a program's rows, variables and objective. They are powers of two, so that the program
 * in those units is exactly the same problem.
 */
public final class Units {
  /** A unit moves by at most this many binary digits on the evidence of one point. */
  private static final int FURTHEST_MOVE = 14;

  /** Keeps a product of four units within the range of doubles. */
  private static final int WIDEST = 200;

  /** Row i and column i of a block are multiplied by 2^rows[block][i]. */
  private final int[][] rows;

  /** xᵢ is measured in 2^variables[i]. */
  private final int[] variables;

  /** The objective is multiplied by 2^objective. */
  private final int objective;

  private Units(int[][] rows, int[] variables, int objective) {
    this.rows = rows;
    this.variables = variables;
    this.objective = objective;
  }

  /** The units in which a program's numbers are nearest to 1, whatever units it came in. */
  public static Units balanced(Sdp sdp) {
    int m = sdp.variables();
    int rowCount = sdp.blocks().stream().mapToInt(Block::size).sum();
    int capacity = m + sdp.blocks().stream().mapToInt(block -> block.entries().count()).sum();
    // The powers are: none, which F₀ takes; the variables'; the objective's; the rows'.
    LogarithmicFit fit = new LogarithmicFit(m + 2 + rowCount, capacity);
    double[] costs = sdp.objective();
    for (int i = 0; i < m; i++) {
      fit.add(costs[i], i + 1, m + 1, LogarithmicFit.NONE);
    }
    int top = m + 2;
    for (Block block : sdp.blocks()) {
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        fit.add(
            entries.value(k),
            entries.variable(k) + 1,
            top + entries.row(k),
            top + entries.column(k));
      }
      top += block.size();
    }
    int[] powers = Arrays.stream(fit.solve()).map(power -> near(power, 0, WIDEST)).toArray();
    int[][] rows = new int[sdp.blocks().size()][];
    top = m + 2;
    for (int b = 0; b < rows.length; b++) {
      rows[b] = Arrays.copyOfRange(powers, top, top + sdp.blocks().get(b).size());
      top += rows[b].length;
    }
    return new Units(rows, Arrays.copyOfRange(powers, 1, m + 1), powers[m + 1]);
  }

  /** Units near these in which the rows at x, and its objective, are about 1. */
  public Units around(Sdp sdp, double[] x) {
    RowSizes sizes = RowSizes.ofTerms(sdp, x);
    int[][] newRows = new int[rows.length][];
    int[] newVariables = new int[x.length];
    Arrays.fill(newVariables, WIDEST);
    for (int b = 0; b < rows.length; b++) {
      newRows[b] = rows[b].clone();
      for (int i = 0; i < rows[b].length; i++) {
        if (sizes.size(b, i) > 0) {
          newRows[b][i] =
              near(-Math.getExponent(sizes.size(b, i)) / 2, rows[b][i], FURTHEST_MOVE / 2);
        }
      }
      Entries entries = sdp.blocks().get(b).entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k);
        int power =
            Math.getExponent(entries.value(k))
                + newRows[b][entries.row(k)]
                + newRows[b][entries.column(k)];
        if (i != Block.CONSTANT) {
          newVariables[i] = Math.min(newVariables[i], Math.max(-power, -WIDEST));
        }
      }
    }
    Arrays.setAll(newVariables, i -> newVariables[i] == WIDEST ? variables[i] : newVariables[i]);
    double[] costs = sdp.objective();
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += costs[i] * x[i];
    }
    int newObjective =
        value == 0 ? objective : near(-Math.getExponent(value), objective, FURTHEST_MOVE);
    return new Units(newRows, newVariables, newObjective);
  }

  /** The size of a row that is 1 in these units. */
  public double row(int block, int row) {
    return Math.scalb(1.0, -2 * rows[block][row]);
  }

  /** The xᵢ that is 1 in these units. */
  public double variable(int index) {
    return Math.scalb(1.0, variables[index]);
  }

  /** The objective that is 1 in these units. */
  public double objective() {
    return Math.scalb(1.0, -objective);
  }

  /** The program in these units. */
  Sdp express(Sdp sdp) {
    double[] costs = sdp.objective();
    Arrays.setAll(costs, i -> Math.scalb(costs[i], variables[i] + objective));
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < rows.length; b++) {
      blocks.add(express(sdp.blocks().get(b), rows[b]));
    }
    return Sdp.of(costs, blocks);
  }

  /** x in the program's own units. */
  double[] restore(double[] x) {
    double[] restored = new double[x.length];
    Arrays.setAll(restored, i -> Math.scalb(x[i], variables[i]));
    return restored;
  }

  /** A block of Y in the program's own units. */
  double[] restore(int block, double[] dual) {
    int[] powers = rows[block];
    int n = powers.length;
    double[] restored = new double[dual.length];
    Arrays.setAll(
        restored,
        k -> Math.scalb(dual[k], powers[dual.length == n ? k : k / n] + powers[k % n] - objective));
    return restored;
  }

  private Block express(Block block, int[] rowPowers) {
    int n = block.size();
    Block.Builder scaled = block.isDiagonal() ? Block.diagonal(n) : Block.symmetric(n);
    int[] powers = Arrays.copyOf(rowPowers, n + block.factorCount());
    for (int f = 0; f < block.factorCount(); f++) {
      double[] factor = block.factor(f);
      Arrays.setAll(factor, i -> Math.scalb(factor[i], rowPowers[i]));
      double largest = Arrays.stream(factor).map(Math::abs).max().orElseThrow();
      int length = largest > 0 ? Math.getExponent(largest) : 0;
      Arrays.setAll(factor, i -> Math.scalb(factor[i], -length));
      powers[scaled.addFactor(factor)] = length;
    }
    Entries entries = block.factoredEntries();
    for (int k = 0; k < entries.count(); k++) {
      int i = entries.variable(k);
      int power =
          powers[entries.row(k)]
              + powers[entries.column(k)]
              + (i == Block.CONSTANT ? 0 : variables[i]);
      scaled.add(i, entries.row(k), entries.column(k), Math.scalb(entries.value(k), power));
    }
    return scaled.build();
  }

  private static int near(int wanted, int present, int furthest) {
    return Math.max(present - furthest, Math.min(present + furthest, wanted));
  }
}
