package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** The factor U of A = UᵀU, with its workspace. Only upper triangles are read. */
public final class Cholesky {
  /** So many finished rows stay in the second-level cache while they update all later ones. */
  private static final int PANEL = 48;

  private final int size;
  private final double[][] upper;
  private final double[] reciprocals;
  private final double[] u;
  private final double[] v;

  /** A workspace for matrices with this many rows. */
  public Cholesky(int size) {
    this.size = size;
    // With its header such a row fills whole cache lines, so all rows share one alignment.
    upper = Dense.zeros(size, size > PANEL ? (size + 1) / 8 * 8 + 6 : size);
    reciprocals = new double[size];
    u = new double[size];
    v = new double[size];
  }

  /** Factors A + length · D; false if that is not positive definite. */
  boolean factor(double[][] a, double length, double[][] d) {
    for (int i = 0; i < size; i++) {
      Dense.mix(1, a[i], length, d[i], upper[i], i);
      if (!(upper[i][i] > 0)) {
        return false;
      }
    }
    return eliminate();
  }

  /** Factors A + shift · diag(d); false if that is not positive definite. */
  public boolean factorShifted(double[][] a, double shift, double[] d) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(a[i], i, upper[i], i, size - i);
      upper[i][i] += shift * d[i];
    }
    return eliminate();
  }

  private boolean eliminate() {
    for (int first = 0; first < size; first += PANEL) {
      int end = Math.min(size, first + PANEL);
      for (int i = first; i < size; i += 2) {
        int next = Math.min(i + 1, size - 1);
        int done = Math.min(i, end);
        for (int k = first; k < done; k++) {
          u[k] = -upper[k][i];
          v[k] = -upper[k][next];
        }
        Dense.addRows(u, v, upper, first, done, upper[i], upper[next], i, size);
        if (i < end && !finishPair(i, next)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean finishPair(int i, int next) {
    double[] s = upper[i];
    double[] t = upper[next];
    double ratio = next == i ? 0 : s[next] / s[i];
    double pivot = t[next] - ratio * s[next];
    if (!(s[i] > 0 && pivot > 0 && s[i] + pivot < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double first = 1 / Math.sqrt(s[i]);
    double second = 1 / Math.sqrt(pivot);
    for (int j = i; j < size; j++) {
      double old = s[j];
      t[j] = (t[j] - ratio * old) * second;
      s[j] = old * first;
    }
    reciprocals[i] = first;
    reciprocals[next] = second;
    return true;
  }

  /** Replaces b by U⁻ᵀb. */
  void forward(double[] b) {
    for (int i = 0; i < size; i++) {
      b[i] *= reciprocals[i];
      Dense.add(-b[i], upper[i], b, i + 1, size);
    }
  }

  /** Replaces b by U⁻¹b. */
  void backward(double[] b) {
    for (int i = size - 1; i >= 0; i--) {
      b[i] = (b[i] - Dense.dot(upper[i], b, i + 1, size)) * reciprocals[i];
    }
  }

  /** Replaces B by A⁻¹B. */
  public void solve(double[][] b) {
    for (int i = 0; i < size; i += 2) {
      int next = Math.min(i + 1, size - 1);
      for (int k = 0; k < i; k++) {
        u[k] = -upper[k][i];
        v[k] = -upper[k][next];
      }
      Dense.addRows(u, v, b, 0, i, b[i], b[next], 0, size);
      substitute(b, i, next);
    }
    for (int i = size - 1; i >= 0; i -= 2) {
      int next = Math.max(i - 1, 0);
      for (int k = i + 1; k < size; k++) {
        u[k] = -upper[i][k];
        v[k] = -upper[next][k];
      }
      Dense.addRows(u, v, b, i + 1, size, b[i], b[next], 0, size);
      substitute(b, i, next);
    }
  }

  private void substitute(double[][] b, int i, int next) {
    double coupling = i == next ? 0 : upper[Math.min(i, next)][Math.max(i, next)];
    double first = reciprocals[i];
    double second = reciprocals[next];
    double[] s = b[i];
    double[] t = b[next];
    for (int j = 0; j < size; j++) {
      double solved = s[j] * first;
      t[j] = (t[j] - coupling * solved) * second;
      s[j] = solved;
    }
  }

  /** Writes A⁻¹ = U⁻¹U⁻ᵀ, which is positive definite however A is conditioned. */
  void invert(double[][] inverse, double[][] work) {
    Dense.clear(work);
    for (int i = 0; i < size; i += 2) {
      int next = Math.min(i + 1, size - 1);
      for (int k = 0; k < i; k++) {
        u[k] = -upper[k][i] * reciprocals[i];
        v[k] = -upper[k][next] * reciprocals[next];
      }
      Dense.addRows(u, v, work, 0, i, work[i], work[next], 0, i);
      work[i][i] = reciprocals[i];
      if (next > i) {
        Dense.add(-upper[i][next] * reciprocals[next], work[i], work[next], 0, next);
        work[next][next] = reciprocals[next];
      }
    }
    for (int i = 0; i < size; i += 2) {
      int next = Math.min(i + 1, size - 1);
      for (int k = i; k < size; k++) {
        u[k] = work[k][i];
        v[k] = work[k][next];
      }
      Arrays.fill(inverse[i], 0);
      Arrays.fill(inverse[next], 0);
      Dense.addRows(u, v, work, i, size, inverse[i], inverse[next], 0, next + 1);
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        inverse[j][i] = inverse[i][j];
      }
    }
  }
}
