package io.github.dualgain.lmi;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The solutions of E x = f, by Gauss–Jordan elimination with complete pivoting. Each pivot variable
 * comes out as a constant plus a sum over the free ones, which keeps a sparse system sparse.
 */
final class Elimination {
  /** A number that has cancelled to this share of its largest term is taken for zero. */
  static final double CANCELLED = 1e-11;

  /** An equation that follows from the others may disagree with them by this share of its terms. */
  static final double CONSISTENT = 1e-9;

  private final double[][] rows;
  private final double[][] terms;
  private final int length;

  /** For each variable, the row that gives it, or −1 if it is free. */
  private final int[] rowOf;

  private final boolean[] used;

  /**
   * Eliminates in place.
   *
   * @param rows each equation's coefficients, followed by its right side
   * @param units the size of each variable, by which pivots are compared
   */
  Elimination(double[][] rows, double[] units) {
    this.rows = rows;
    length = units.length;
    terms = new double[rows.length][];
    rowOf = new int[length];
    used = new boolean[rows.length];
    Arrays.fill(rowOf, -1);
    double[] sizes = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      terms[r] = Arrays.stream(rows[r]).map(Math::abs).toArray();
      for (int j = 0; j < length; j++) {
        sizes[r] = Math.max(sizes[r], terms[r][j] * units[j]);
      }
    }
    for (int step = 0; step < rows.length; step++) {
      int row = -1;
      int column = -1;
      double largest = 0;
      for (int r = 0; r < rows.length; r++) {
        for (int j = 0; !used[r] && j < length; j++) {
          if (Math.abs(rows[r][j]) * units[j] > largest * sizes[r]) {
            largest = Math.abs(rows[r][j]) * units[j] / sizes[r];
            row = r;
            column = j;
          }
        }
      }
      if (row < 0) {
        break;
      }
      pivot(row, column);
    }
  }

  boolean isConsistent() {
    return IntStream.range(0, rows.length)
        .allMatch(r -> used[r] || Math.abs(rows[r][length]) <= CONSISTENT * terms[r][length]);
  }

  boolean isFree(int variable) {
    return rowOf[variable] < 0;
  }

  /** A variable's value when all the free ones are zero. */
  double constant(int variable) {
    return isFree(variable) ? 0 : rows[rowOf[variable]][length];
  }

  /** How much a variable changes with a free one. */
  double slope(int variable, int free) {
    return isFree(variable) ? (variable == free ? 1 : 0) : -rows[rowOf[variable]][free];
  }

  private void pivot(int row, int column) {
    double[] pivot = rows[row];
    double divisor = pivot[column];
    for (int j = 0; j <= length; j++) {
      pivot[j] /= divisor;
      terms[row][j] /= Math.abs(divisor);
    }
    int[] filled = IntStream.rangeClosed(0, length).filter(j -> terms[row][j] != 0).toArray();
    for (int r = 0; r < rows.length; r++) {
      double factor = rows[r][column];
      for (int k = 0; r != row && factor != 0 && k < filled.length; k++) {
        int j = filled[k];
        // A right side remembers what has cancelled in it, since it is judged only at the end.
        double term = j == length ? terms[row][j] : pivot[j];
        terms[r][j] = Math.max(terms[r][j], Math.abs(factor * term));
        rows[r][j] -= factor * pivot[j];
        if (j < length && Math.abs(rows[r][j]) <= CANCELLED * terms[r][j]) {
          rows[r][j] = 0;
        }
      }
    }
    used[row] = true;
    rowOf[column] = row;
  }
}
