package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.util.Arrays;
import java.util.Optional;

/** The matrix of tr(Fᵢ A Fⱼ B), summed over the blocks, for semidefinite A and B. */
final class GramMatrix {
  private static final double MOST_OPERATIONS = 5e9;

  private final int size;
  private final double[] values;

  /** A variable that is in no block gets a 1 on the diagonal. */
  GramMatrix(Sdp sdp, double[][] left, double[][] right) {
    size = sdp.variables();
    values = new double[size * size];
    for (int b = 0; b < left.length; b++) {
      add(sdp.blocks().get(b), left[b], right[b]);
    }
    for (int i = 0; i < size; i++) {
      values[i * size + i] += values[i * size + i] == 0 ? 1 : 0;
      for (int j = 0; j < i; j++) {
        values[i * size + j] = values[j * size + i];
      }
    }
  }

  /** Whether forming and factoring one takes no more than a few seconds. */
  static boolean isAffordable(Sdp sdp) {
    double operations = Math.pow(sdp.variables(), 3) / 6;
    for (Block block : sdp.blocks()) {
      Entries entries = block.entries();
      double variables = 0;
      for (int k = 1; k < entries.count(); k++) {
        variables += entries.variable(k) == entries.variable(k - 1) ? 0 : 1;
      }
      double rows =
          block.isDiagonal() ? variables : Math.min(variables * block.size(), entries.count());
      operations += variables * entries.count() / 2 + rows * BlockMap.length(block);
    }
    return operations <= MOST_OPERATIONS;
  }

  /** The elements, row after row. */
  double[] values() {
    return values;
  }

  /** The solution with the diagonal raised by a trace of itself; empty if there is none. */
  Optional<double[]> solve(double[] right) {
    for (double raise = 1e-15; raise < 1e-8; raise *= 100) {
      double[] factor = values.clone();
      for (int i = 0; i < size; i++) {
        factor[i * size + i] *= 1 + raise;
      }
      if (Dense.cholesky(size, factor)) {
        return Optional.of(Dense.solve(factor, right))
            .filter(x -> Double.isFinite(Dense.largest(x)));
      }
    }
    return Optional.empty();
  }

  private void add(Block block, double[] left, double[] right) {
    Entries entries = block.entries();
    double[] image = new double[left.length];
    for (int start = 0, end = 0; start < entries.count(); start = end) {
      int variable = entries.variable(start);
      while (end < entries.count() && entries.variable(end) == variable) {
        end++;
      }
      if (variable == Block.CONSTANT) {
        continue;
      }
      sandwich(block, start, end, left, right, image);
      for (int k = start; k < entries.count(); k++) {
        int upper = BlockMap.place(block, entries.row(k), entries.column(k));
        int lower = BlockMap.place(block, entries.column(k), entries.row(k));
        values[variable * size + entries.variable(k)] +=
            entries.value(k) * (upper == lower ? image[upper] : image[upper] + image[lower]);
      }
    }
  }

  /** A F B, for the F that has these entries. */
  private static void sandwich(
      Block block, int start, int end, double[] left, double[] right, double[] image) {
    Entries entries = block.entries();
    int n = block.size();
    Arrays.fill(image, 0);
    double[][] rows = new double[block.isDiagonal() ? 0 : n][];
    for (int k = start; k < end; k++) {
      int i = entries.row(k);
      int j = entries.column(k);
      if (block.isDiagonal()) {
        image[i] = left[i] * entries.value(k) * right[i];
        continue;
      }
      rows[i] = rows[i] == null ? new double[n] : rows[i];
      rows[j] = rows[j] == null ? new double[n] : rows[j];
      Dense.addMultiple(entries.value(k), right, j * n, rows[i], 0, n);
      Dense.addMultiple(i == j ? 0 : entries.value(k), right, i * n, rows[j], 0, n);
    }
    for (int r = 0; r < rows.length; r++) {
      for (int i = 0; rows[r] != null && i < n; i++) {
        Dense.addMultiple(left[r * n + i], rows[r], 0, image, i * n, n);
      }
    }
  }
}
