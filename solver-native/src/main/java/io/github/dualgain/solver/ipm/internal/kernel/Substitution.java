package io.github.dualgain.solver.ipm.internal.kernel;

/** Solves U x = b and Uᵀx = b for one vector. A large U is taken in bands, which threads share. */
final class Substitution {
  private static final int BAND = 4 * Sparsity.PANEL;

  private final double[][] upper;
  private final double[] reciprocals;
  private final Sparsity sparsity;
  private final Team team;
  private final int size;

  /** For the upper triangle U of these rows, with the reciprocals of its diagonal. */
  Substitution(double[][] upper, double[] reciprocals, Sparsity sparsity, Team team) {
    this.upper = upper;
    this.reciprocals = reciprocals;
    this.sparsity = sparsity;
    size = sparsity.size;
    this.team = size < 2 * Sparsity.LARGE ? Team.ALONE : team;
  }

  /** Replaces b by U⁻ᵀb. */
  void forward(double[] b) {
    if (size < Sparsity.LARGE) {
      forward(b, 0, size);
      return;
    }
    team.inOrder(
        (size + BAND - 1) / BAND,
        (band, earlier) -> {
          int first = band * BAND;
          int end = Math.min(size, first + BAND);
          if (earlier == band) {
            forward(b, first, end);
          } else {
            subtractRows(b, earlier * BAND, first, end);
          }
          return true;
        });
  }

  /** Takes the band of rows from one on out of a range of b. */
  private void subtractRows(double[] b, int band, int first, int end) {
    for (int i = band; i < band + BAND; i += 4) {
      int[] ranges = sparsity.ranges(i);
      for (int r = 0; r < ranges.length; r += 2) {
        int from = Math.max(first, ranges[r]);
        Dense.addFourRows(-1, b, upper, i, b, from, Math.min(end, ranges[r + 1]));
      }
    }
  }

  private void forward(double[] b, int first, int end) {
    for (int i = first; i < end; i += 4) {
      int next = Math.min(end, i + 4);
      for (int k = i; k < next; k++) {
        double[] row = upper[k];
        double solved = b[k] * reciprocals[k];
        b[k] = solved;
        for (int j = k + 1; j < next; j++) {
          b[j] -= solved * row[j];
        }
      }
      if (next < end) {
        Dense.addFourRows(-1, b, upper, i, b, next, end);
      }
    }
  }

  /** Replaces b by U⁻¹b. */
  void backward(double[] b) {
    if (size < Sparsity.LARGE) {
      backward(b, 0, size);
      return;
    }
    int last = (size - 1) / BAND;
    team.inOrder(
        last + 1,
        (band, earlier) -> {
          int first = (last - band) * BAND;
          int from = (last - earlier) * BAND;
          if (earlier == band) {
            backward(b, first, Math.min(size, first + BAND));
          } else {
            subtractColumns(b, first, from, Math.min(size, from + BAND));
          }
          return true;
        });
  }

  /** Takes a range of columns out of the band of b from one row on. */
  private void subtractColumns(double[] b, int band, int from, int to) {
    for (int i = band; i < band + BAND; i += 4) {
      int[] ranges = sparsity.ranges(i);
      for (int r = 0; r < ranges.length; r += 2) {
        subtractFourDots(b, i, Math.max(from, ranges[r]), Math.min(to, ranges[r + 1]));
      }
    }
  }

  private void backward(double[] b, int first, int end) {
    for (int i = first + (end - first - 1) / 4 * 4; i >= first; i -= 4) {
      int next = Math.min(end, i + 4);
      if (next < end) {
        subtractFourDots(b, i, next, end);
      }
      for (int k = next - 1; k >= i; k--) {
        double[] row = upper[k];
        double rest = b[k];
        for (int j = k + 1; j < next; j++) {
          rest -= row[j] * b[j];
        }
        b[k] = rest * reciprocals[k];
      }
    }
  }

  private void subtractFourDots(double[] b, int row, int from, int to) {
    double[] r0 = upper[row];
    double[] r1 = upper[row + 1];
    double[] r2 = upper[row + 2];
    double[] r3 = upper[row + 3];
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int j = from; j < to; j++) {
      sum0 += r0[j] * b[j];
      sum1 += r1[j] * b[j];
      sum2 += r2[j] * b[j];
      sum3 += r3[j] * b[j];
    }
    b[row] -= sum0;
    b[row + 1] -= sum1;
    b[row + 2] -= sum2;
    b[row + 3] -= sum3;
  }
}
