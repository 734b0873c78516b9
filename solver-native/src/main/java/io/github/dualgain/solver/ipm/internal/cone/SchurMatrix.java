package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Cholesky;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;
import io.github.dualgain.solver.ipm.internal.kernel.Sparsity;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.Arrays;

/**
 * The upper triangle of the Schur matrix, and its Cholesky factor, without the zeros between the
 * groups of a {@link VariableOrder}. A row holds the border's columns, and then those of its group.
 * With no groups it is a plain dense matrix.
 */
public final class SchurMatrix {
  public final double[][] rows;

  /** Where each variable stands in the rows that have it. */
  public final int[] columns;

  private final int[] groupStarts;
  private final int grouped;
  private final int border;

  /** The factor's rows for the variables in groups. */
  private final double[][] upper;

  /** What is left of the border when the groups are eliminated. */
  private final double[][] complement;

  private final Sparsity sparsity;
  private final Cholesky cholesky;
  private final RowUpdate update;
  private final double[] tail;

  public SchurMatrix(VariableOrder order, Team team) {
    int variables = order.positions.length;
    groupStarts = order.groupStarts;
    sparsity = order.sparsity();
    grouped = groupStarts[groupStarts.length - 1];
    border = variables - grouped;
    rows = new double[variables][];
    columns = order.columns;
    upper = new double[grouped][];
    for (int g = 0; g + 1 < groupStarts.length; g++) {
      for (int i = groupStarts[g]; i < groupStarts[g + 1]; i++) {
        rows[i] = new double[border + groupStarts[g + 1] - groupStarts[g]];
        upper[i] = rows[i].clone();
      }
    }
    for (int i = grouped; i < variables; i++) {
      rows[i] = new double[border];
    }
    complement = grouped == 0 ? rows : Dense.zeros(border, border);
    cholesky = new Cholesky(sparsity, team);
    update = new RowUpdate(grouped);
    tail = new double[border];
  }

  /** Sets a range of rows to zero. */
  public void clear(int from, int to) {
    for (int i = from; i < to; i++) {
      if (i < grouped) {
        Arrays.fill(rows[i], 0);
        continue;
      }
      int[] ranges = sparsity.ranges(i - grouped);
      for (int r = 0; r < ranges.length; r += 2) {
        Arrays.fill(rows[i], ranges[r], ranges[r + 1], 0);
      }
    }
  }

  /** Adds to the entry of two variables that share a constraint. */
  public void add(int i, int j, double value) {
    rows[Math.min(i, j)][columns[Math.max(i, j)]] += value;
  }

  /** Factors M + shift · diag(d); false if that is not positive definite. */
  public boolean factor(double shift, double[] d) {
    for (int g = 0; g + 1 < groupStarts.length; g++) {
      for (int i = groupStarts[g]; i < groupStarts[g + 1]; i++) {
        if (!eliminate(groupStarts[g], i, shift * d[i])) {
          return false;
        }
      }
    }
    if (grouped > 0) {
      for (int i = 0; i < border; i++) {
        System.arraycopy(rows[grouped + i], 0, complement[i], 0, border);
      }
      for (int i = 0; i < border; i += RowUpdate.TARGETS) {
        update.aimAt(complement, i, border).takeColumns(-1, upper, upper, 0, grouped);
        update.apply(i, border);
      }
    }
    System.arraycopy(d, grouped, tail, 0, border);
    return cholesky.factorShifted(complement, shift, tail);
  }

  private boolean eliminate(int first, int i, double shift) {
    double[] row = upper[i];
    System.arraycopy(rows[i], 0, row, 0, row.length);
    row[columns[i]] += shift;
    for (int k = first; k < i; k++) {
      Dense.add(-upper[k][columns[i]], upper[k], row);
    }
    double pivot = row[columns[i]];
    Dense.mix(1 / Math.sqrt(pivot), row, 0, row, row, 0);
    for (int k = border; k < columns[i]; k++) {
      row[k] = 0;
    }
    return pivot > 0 && pivot < Double.POSITIVE_INFINITY;
  }

  /** Replaces b by M⁻¹b. */
  public void solve(double[] b) {
    System.arraycopy(b, grouped, tail, 0, border);
    for (int i = 0; i < grouped; i++) {
      double[] row = upper[i];
      b[i] /= row[columns[i]];
      for (int k = columns[i] + 1; k < row.length; k++) {
        b[i + k - columns[i]] -= b[i] * row[k];
      }
      Dense.add(-b[i], row, tail, 0, border);
    }
    cholesky.forward(tail);
    cholesky.backward(tail);
    System.arraycopy(tail, 0, b, grouped, border);
    for (int i = grouped - 1; i >= 0; i--) {
      double[] row = upper[i];
      double rest = b[i] - Dense.dot(row, tail, 0, border);
      for (int k = columns[i] + 1; k < row.length; k++) {
        rest -= row[k] * b[i + k - columns[i]];
      }
      b[i] = rest / row[columns[i]];
    }
  }
}
