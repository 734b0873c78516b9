package io.github.dualgain.solver.ipm.internal.cone;

import java.util.BitSet;

/**
 * An order of a block's rows in which the factor of Z keeps many of its zeros (minimum degree). The
 * kernels skip zeros, and a design LMI has about half as many entries left to work on.
 */
public final class RowOrder {
  private RowOrder() {}

  /** Where each row goes. Rows that tie keep their order. */
  public static int[] positions(Terms terms) {
    BitSet[] neighbours = neighbours(terms);
    int[] positions = new int[terms.size];
    int[] degrees = new int[terms.size];
    for (int row = 0; row < terms.size; row++) {
      neighbours[row].set(row);
      degrees[row] = neighbours[row].cardinality();
    }
    for (int position = 0; position < terms.size; position++) {
      int pivot = smallest(degrees);
      positions[pivot] = position;
      degrees[pivot] = Integer.MAX_VALUE;
      BitSet clique = neighbours[pivot];
      clique.clear(pivot);
      for (int row = clique.nextSetBit(0); row >= 0; row = clique.nextSetBit(row + 1)) {
        neighbours[row].or(clique);
        neighbours[row].clear(pivot);
        degrees[row] = neighbours[row].cardinality();
      }
    }
    return positions;
  }

  /** For each row, the columns in which F₀ or some Fᵢ can have an entry. */
  private static BitSet[] neighbours(Terms terms) {
    BitSet[] supports = new BitSet[terms.width()];
    BitSet[] partners = new BitSet[terms.width()];
    for (int a = 0; a < supports.length; a++) {
      supports[a] = support(terms, a);
      partners[a] = new BitSet(terms.size);
    }
    for (int t = 0; t < terms.values.length; t++) {
      partners[terms.rows[t]].or(supports[terms.columns[t]]);
      partners[terms.columns[t]].or(supports[terms.rows[t]]);
    }
    for (Terms.Constant entry : terms.constants) {
      partners[entry.row()].set(entry.column());
      partners[entry.column()].set(entry.row());
    }
    for (int f = terms.size; f < supports.length; f++) {
      for (int row = supports[f].nextSetBit(0); row >= 0; row = supports[f].nextSetBit(row + 1)) {
        partners[row].or(partners[f]);
      }
    }
    return partners;
  }

  /** The rows in which a column of V is not zero. */
  private static BitSet support(Terms terms, int column) {
    BitSet support = new BitSet(terms.size);
    if (column < terms.size) {
      support.set(column);
    } else {
      for (int row = 0; row < terms.size; row++) {
        support.set(row, terms.factors[column - terms.size][row] != 0);
      }
    }
    return support;
  }

  private static int smallest(int[] values) {
    int smallest = 0;
    for (int i = 1; i < values.length; i++) {
      smallest = values[i] < values[smallest] ? i : smallest;
    }
    return smallest;
  }
}
