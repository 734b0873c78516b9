package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.ipm.internal.kernel.Sparsity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An order of the variables in which the Schur matrix keeps its zeros when it is factored.
 *
 * <p>Variables that share constraints with few others come first. Where those fall into small
 * groups that meet only the last variables, the <em>border</em>, the matrix is an arrow.
 */
public final class VariableOrder {
  /** How much slower the arithmetic on groups is than that on a dense matrix. */
  private static final double GROUP_PRICE = 3;

  /** Where each of the caller's variables stands. */
  public final int[] positions;

  /** The first position of each group, and then that of the border. */
  public final int[] groupStarts;

  /** Where each position stands in the rows of a {@link SchurMatrix} that have it. */
  public final int[] columns;

  /** For each variable, the blocks and linear inequalities that it is in. */
  private final int[][] constraints;

  private final int constraintCount;

  public VariableOrder(int variables, List<Block> blocks, Terms[] terms) {
    int[] counts = new int[variables];
    constraints = new int[variables][2];
    int constraint = 0;
    for (int b = 0; b < terms.length; b++) {
      boolean linear = LinearCone.suits(blocks.get(b));
      for (int k = 0; k < (linear ? terms[b].values.length : terms[b].runs()); k++) {
        int variable = terms[b].variables[linear ? k : terms[b].starts[k]];
        if (counts[variable] == constraints[variable].length) {
          constraints[variable] = Arrays.copyOf(constraints[variable], 2 * counts[variable]);
        }
        constraints[variable][counts[variable]++] = constraint + (linear ? terms[b].rows[k] : 0);
      }
      constraint += linear ? terms[b].size : 1;
    }
    constraintCount = constraint;
    for (int i = 0; i < variables; i++) {
      constraints[i] = Arrays.copyOf(constraints[i], counts[i]);
    }
    long[] keys = sparsestFirst();
    int[] leaders = new int[variables];
    int grouped = join(keys, variables, leaders);
    join(keys, grouped, leaders);
    for (int k = 0; k < grouped; k++) {
      int variable = (int) keys[k];
      keys[k] = (long) leader(leaders, variable) << Integer.SIZE | variable;
    }
    Arrays.sort(keys, 0, grouped);
    positions = new int[variables];
    int[] starts = new int[grouped + 1];
    int groups = 0;
    for (int k = 0; k < variables; k++) {
      positions[(int) keys[k]] = k;
      if (k < grouped && (k == 0 || keys[k] >> Integer.SIZE != keys[k - 1] >> Integer.SIZE)) {
        starts[groups++] = k;
      }
    }
    starts[groups] = grouped;
    groupStarts = Arrays.copyOf(starts, groups + 1);
    columns = new int[variables];
    for (int g = 0; g <= groups; g++) {
      for (int k = starts[g]; k < (g < groups ? starts[g + 1] : variables); k++) {
        columns[k] = k - starts[g] + (g < groups ? variables - grouped : 0);
      }
    }
  }

  /** The number of variables in the border. */
  int border() {
    return positions.length - groupStarts[groupStarts.length - 1];
  }

  /** The zeros that the factor of the border keeps. */
  Sparsity sparsity() {
    if (border() < Sparsity.LARGE || border() < positions.length) {
      return Sparsity.dense(border());
    }
    BitSet[] cliques = new BitSet[constraintCount];
    for (int constraint = 0; constraint < cliques.length; constraint++) {
      cliques[constraint] = new BitSet();
    }
    for (int i = 0; i < positions.length; i++) {
      for (int constraint : constraints[i]) {
        cliques[constraint].set(positions[i] / Sparsity.PANEL);
      }
    }
    return Sparsity.ofCliques(positions.length, cliques);
  }

  /** The variables in the low bits, sorted by how many they meet. */
  private long[] sparsestFirst() {
    int[] members = new int[constraintCount];
    for (int[] own : constraints) {
      for (int constraint : own) {
        members[constraint]++;
      }
    }
    long[] keys = new long[constraints.length];
    for (int i = 0; i < keys.length; i++) {
      long met = 0;
      for (int constraint : constraints[i]) {
        met += members[constraint];
      }
      keys[i] = Math.min(met, Integer.MAX_VALUE) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    return keys;
  }

  /**
   * Joins the first so many variables into groups, one by one, and returns the count at which the
   * factor was cheapest.
   */
  private int join(long[] keys, int count, int[] leaders) {
    int[] firstMembers = new int[constraintCount];
    Arrays.fill(firstMembers, -1);
    int[] sizes = new int[keys.length];
    int largest = 0;
    int best = 0;
    double least = (double) keys.length * keys.length * keys.length / 3 / 2;
    for (int k = 0; k < count; k++) {
      int variable = (int) keys[k];
      leaders[variable] = variable;
      sizes[variable] = 1;
      for (int constraint : constraints[variable]) {
        int other =
            firstMembers[constraint] < 0 ? variable : leader(leaders, firstMembers[constraint]);
        firstMembers[constraint] = variable;
        if (other != variable) {
          leaders[other] = variable;
          sizes[variable] += sizes[other];
        }
      }
      largest = Math.max(largest, sizes[variable]);
      double border = keys.length - k - 1;
      double perRow = border * border + GROUP_PRICE * largest * (largest + border);
      double work = (k + 1) * perRow + border * border * border / 3;
      if (work < least) {
        least = work;
        best = k + 1;
      }
    }
    return best;
  }

  private static int leader(int[] leaders, int variable) {
    int member = variable;
    while (leaders[member] != member) {
      leaders[member] = leaders[leaders[member]];
      member = leaders[member];
    }
    return member;
  }
}
