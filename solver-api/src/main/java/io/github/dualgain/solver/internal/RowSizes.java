package io.github.dualgain.solver.internal;

import static io.github.dualgain.solver.internal.BlockMap.place;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The size of each row of Σ xᵢFᵢ − F₀ at a point: about what it would come to if none of its terms
 * cancelled. A violation that is held against that cannot hide behind another row's units.
 */
public final class RowSizes {
  private final double[][] sizes;

  private RowSizes(Sdp sdp, double[] weights) {
    sizes = new double[sdp.blocks().size()][];
    Arrays.setAll(sizes, b -> sizes(sdp.blocks().get(b), weights));
  }

  /** The sizes at x, in proportion to which its rows are rounded. */
  public static RowSizes ofTerms(Sdp sdp, double[] x) {
    return new RowSizes(sdp, weights(x));
  }

  /**
   * The sizes with each variable taken as at least its unit. Otherwise x ≥ 0 would have no size at
   * the very point where it binds.
   */
  public static RowSizes atLeast(Units units, Sdp sdp, double[] x) {
    double[] weights = weights(x);
    Arrays.setAll(weights, i -> i == 0 ? 1 : Math.max(weights[i], units.variable(i - 1)));
    return new RowSizes(sdp, weights);
  }

  /** The size of a row; 0 if it is empty. */
  public double size(int block, int row) {
    return sizes[block][row];
  }

  /**
   * The least fraction of each row's size that, added to the diagonal, makes a block semidefinite
   * at x. Negative if it is inside, and NaN if it overflows.
   */
  public double violation(Sdp sdp, int block, double[] x) {
    double[] slack = scaledSlack(sdp.blocks().get(block), sizes[block], x);
    int n = sizes[block].length;
    if (!Arrays.stream(slack).allMatch(Double::isFinite)) {
      return Double.NaN;
    }
    if (slack.length == n) {
      return -Arrays.stream(slack).min().orElseThrow();
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, true);
    if (!eigen.decompose(DMatrixRMaj.wrap(n, n, slack))) {
      return Double.NaN;
    }
    return -IntStream.range(0, n).mapToDouble(i -> eigen.getEigenvalue(i).real).min().orElseThrow();
  }

  /** The largest element of a block at x, in units of its rows' sizes. */
  public double residual(Sdp sdp, int block, double[] x) {
    return Arrays.stream(scaledSlack(sdp.blocks().get(block), sizes[block], x))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** The worst violation of any block. */
  public double violation(Sdp sdp, double[] x) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(b -> violation(sdp, b, x))
        .max()
        .orElseThrow();
  }

  private static double[] scaledSlack(Block block, double[] sizes, double[] x) {
    Entries entries = block.entries();
    double[] roots = Arrays.stream(sizes).map(size -> size > 0 ? Math.sqrt(size) : 1).toArray();
    double[] slack = new double[BlockMap.length(block)];
    for (int k = 0; k < entries.count(); k++) {
      int i = entries.row(k);
      int j = entries.column(k);
      double weight = entries.variable(k) == Block.CONSTANT ? -1 : x[entries.variable(k)];
      slack[place(block, i, j)] += weight * entries.value(k) / roots[i] / roots[j];
      slack[place(block, j, i)] = slack[place(block, i, j)];
    }
    return slack;
  }

  private static double[] weights(double[] x) {
    double[] weights = new double[x.length + 1];
    Arrays.setAll(weights, i -> i == 0 ? 1 : Math.abs(x[i - 1]));
    return weights;
  }

  /** The upper triangle of Σ wᵢ|Fᵢ|. */
  private static double[] terms(Block block, double[] weights) {
    Entries entries = block.entries();
    double[] terms = new double[BlockMap.length(block)];
    for (int k = 0; k < entries.count(); k++) {
      terms[place(block, entries.row(k), entries.column(k))] +=
          Math.abs(entries.value(k)) * weights[entries.variable(k) + 1];
    }
    return terms;
  }

  /** Each element counts in its row's units, which the diagonal gives unless it is empty. */
  private static double[] sizes(Block block, double[] weights) {
    double[] terms = terms(block, weights);
    int n = block.size();
    double[] sizes = new double[n];
    for (int i = 0; i < n; i++) {
      double own = terms[place(block, i, i)];
      sizes[i] = own;
      for (int j = 0; !block.isDiagonal() && j < n; j++) {
        double element = terms[place(block, Math.min(i, j), Math.max(i, j))];
        double other = terms[place(block, j, j)];
        double ratio = own > 0 ? Math.sqrt(own / other) : element / other;
        sizes[i] = Math.max(sizes[i], other > 0 ? element * ratio : own > 0 ? 0 : element);
      }
    }
    return sizes;
  }
}
