package io.github.dualgain.solver.ipm.internal.kernel;

import static io.github.dualgain.solver.ipm.internal.kernel.Dense.multiplyAdd;
import static io.github.dualgain.solver.ipm.internal.kernel.Sparsity.PANEL;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** The factor U of A = UᵀU, with its workspace. Only upper triangles are read. */
public final class Cholesky {
  private final int size;
  private final Sparsity sparsity;
  private final Team team;
  private final double[][] upper;
  private final double[] reciprocals;
  private final RowUpdate update;
  private final Substitution substitution;

  /** A workspace for matrices with this many rows. */
  public Cholesky(int size) {
    this(Sparsity.dense(size), Team.ALONE);
  }

  public Cholesky(Sparsity sparsity, Team team) {
    this.sparsity = sparsity;
    this.team = team;
    size = sparsity.size;
    upper = Dense.padded(size, size);
    reciprocals = new double[size];
    update = new RowUpdate(size);
    substitution = new Substitution(upper, reciprocals, sparsity, team);
  }

  /** Factors A + length · D; false if that is not positive definite. */
  public boolean factor(double[][] a, double length, double[][] d) {
    for (int i = 0; i < size; i++) {
      if (!(a[i][i] + length * d[i][i] > 0)) {
        return false;
      }
    }
    return factor(i -> Dense.mix(1, a[i], length, d[i], upper[i], i));
  }

  /** Factors A + shift · diag(d); false if that is not positive definite. */
  public boolean factorShifted(double[][] a, double shift, double[] d) {
    return factor(
        i -> {
          int[] ranges = sparsity.ranges(i);
          for (int r = 0; r < ranges.length; r += 2) {
            System.arraycopy(a[i], ranges[r], upper[i], ranges[r], ranges[r + 1] - ranges[r]);
          }
          upper[i][i] += shift * d[i];
        });
  }

  /** Factors the matrix whose rows the loader writes into those of U. */
  private boolean factor(IntConsumer loader) {
    if (size < Sparsity.LARGE) {
      load(loader, 0, size);
      return finish(0, size, update);
    }
    RowUpdate[] updates = new RowUpdate[Sparsity.panels(size)];
    return team.inOrder(
        updates.length,
        (panel, earlier) -> {
          int first = panel * PANEL;
          int end = Math.min(size, first + PANEL);
          if (earlier == 0) {
            updates[panel] = new RowUpdate(PANEL);
            load(loader, first, end);
          }
          if (earlier < panel) {
            subtractPanel(earlier * PANEL, first, end, updates[panel]);
          }
          return earlier < panel || finish(first, end, updates[panel]);
        });
  }

  private static void load(IntConsumer loader, int first, int end) {
    for (int i = first; i < end; i++) {
      loader.accept(i);
    }
  }

  private void subtractPanel(int earlier, int first, int end, RowUpdate own) {
    if (sparsity.has(earlier, first)) {
      for (int i = first; i < end; i += RowUpdate.TARGETS) {
        own.aimAt(upper, i, end).takeColumns(-1, upper, upper, earlier, earlier + PANEL);
        own.apply(sparsity.ranges(earlier), i);
      }
    }
  }

  /** Turns rows into those of U, once all rows before the first have been applied to them. */
  private boolean finish(int first, int end, RowUpdate own) {
    for (int i = first; i < end; i += RowUpdate.TARGETS) {
      own.aimAt(upper, i, end).takeColumns(-1, upper, upper, first, i);
      own.apply(sparsity.ranges(i), i);
      if (!finishThree(i, Math.min(i + 1, end - 1), Math.min(i + 2, end - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Rows that coincide stand for one. */
  private boolean finishThree(int i, int j, int k) {
    double[] r = upper[i];
    double[] s = upper[j];
    double[] t = upper[k];
    double first = 1 / Math.sqrt(r[i]);
    double ij = j > i ? r[j] * first : 0;
    double ik = k > j ? r[k] * first : 0;
    double second = 1 / Math.sqrt(multiplyAdd(-ij, ij, s[j]));
    double jk = k > j ? multiplyAdd(-ij, ik, s[k]) * second : 0;
    double third = 1 / Math.sqrt(multiplyAdd(-jk, jk, multiplyAdd(-ik, ik, t[k])));
    if (!(first > 0 && second > 0 && third > 0 && first + second + third < Double.MAX_VALUE)) {
      return false;
    }
    reciprocals[k] = third;
    reciprocals[j] = second;
    reciprocals[i] = first;
    int[] ranges = sparsity.ranges(i);
    for (int n = 0; n < ranges.length; n += 2) {
      substitute(upper, i, j, k, ij, ik, jk, Math.max(i, ranges[n]), ranges[n + 1]);
    }
    return true;
  }

  /** Solves a triangle of three rows, with these couplings, in a range of columns. */
  private void substitute(
      double[][] b, int i, int j, int k, double ij, double ik, double jk, int from, int to) {
    double[] r = b[i];
    double[] s = b[j];
    double[] t = b[k];
    double first = reciprocals[i];
    double second = reciprocals[j];
    double third = reciprocals[k];
    for (int column = from; column < to; column++) {
      double x = r[column] * first;
      double y = multiplyAdd(-ij, x, s[column]) * second;
      t[column] = multiplyAdd(-jk, y, multiplyAdd(-ik, x, t[column])) * third;
      s[column] = y;
      r[column] = x;
    }
  }

  /** Replaces b by U⁻ᵀb. */
  public void forward(double[] b) {
    substitution.forward(b);
  }

  /** Replaces b by U⁻¹b. */
  public void backward(double[] b) {
    substitution.backward(b);
  }

  /** Replaces B by A⁻¹B. */
  public void solve(double[][] b) {
    solve(b, 0, size, update);
  }

  /** The same in a range of B's columns. Threads may do this at once, each with its workspace. */
  public void solve(double[][] b, int from, int to, RowUpdate own) {
    for (int i = 0; i < size; i += RowUpdate.TARGETS) {
      forwardThree(b, i, from, to, own);
    }
    for (int end = size; end > 0; end -= RowUpdate.TARGETS) {
      int k = Math.max(0, end - RowUpdate.TARGETS);
      own.aimAt(b, k, end).takeRows(-1, upper, b, end, size);
      own.apply(from, to);
      int i = end - 1;
      int j = Math.max(i - 1, k);
      double ij = j < i ? upper[j][i] : 0;
      substitute(b, i, j, k, ij, k < j ? upper[k][i] : 0, k < j ? upper[k][j] : 0, from, to);
    }
  }

  /** Finds the three rows of U⁻ᵀB from one on, in a range of columns. */
  private void forwardThree(double[][] b, int i, int from, int to, RowUpdate own) {
    own.aimAt(b, i, size).takeColumns(-1, upper, b, 0, i);
    own.apply(from, to);
    int j = Math.min(i + 1, size - 1);
    int k = Math.min(i + 2, size - 1);
    double ij = j > i ? upper[i][j] : 0;
    substitute(b, i, j, k, ij, k > j ? upper[i][k] : 0, k > j ? upper[j][k] : 0, from, to);
  }

  /** Writes A⁻¹ = U⁻¹U⁻ᵀ, which is positive definite however A is conditioned. */
  public void invert(double[][] inverse, double[][] work) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(inverse[i], 0);
      Arrays.fill(work[i], 0);
      work[i][i] = 1;
    }
    for (int i = 0; i < size; i += RowUpdate.TARGETS) {
      forwardThree(work, i, 0, Math.min(size, i + RowUpdate.TARGETS), update);
    }
    for (int i = 0; i < size; i += RowUpdate.TARGETS) {
      update.aimAt(inverse, i, size).takeColumns(1, work, work, i, size);
      update.apply(0, Math.min(size, i + RowUpdate.TARGETS));
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        inverse[j][i] = inverse[i][j];
      }
    }
  }
}
