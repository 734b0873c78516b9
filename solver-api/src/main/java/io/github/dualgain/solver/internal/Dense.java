package io.github.dualgain.solver.internal;

import io.github.dualgain.solver.Block;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The check's arithmetic on vectors and on a block's matrices, laid out as in an {@code Attempt}.
 */
public final class Dense {
  private Dense() {}

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** The largest magnitude, or NaN if there is one. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static void addMultiple(
      double factor, double[] from, int start, double[] to, int at, int count) {
    if (factor != 0) {
      for (int i = 0; i < count; i++) {
        to[at + i] += factor * from[start + i];
      }
    }
  }

  /** The matrix factor × (A + Aᵀ). */
  public static double[] plusTranspose(Block block, double[] matrix, double factor) {
    int n = block.size();
    double[] result = new double[matrix.length];
    for (int i = 0; i < n; i++) {
      for (int j = block.isDiagonal() ? i : 0; j <= i; j++) {
        int lower = BlockMap.place(block, i, j);
        int upper = BlockMap.place(block, j, i);
        result[lower] = factor * (matrix[lower] + matrix[upper]);
        result[upper] = result[lower];
      }
    }
    return result;
  }

  /** The product AB, which is quick if A is sparse. */
  public static double[] product(Block block, double[] left, double[] right) {
    int n = block.size();
    double[] result = new double[left.length];
    for (int i = 0; i < n; i++) {
      if (block.isDiagonal()) {
        result[i] = left[i] * right[i];
      } else {
        for (int k = 0; k < n; k++) {
          addMultiple(left[i * n + k], right, k * n, result, i * n, n);
        }
      }
    }
    return result;
  }

  public static double[] transpose(Block block, double[] matrix) {
    int n = block.size();
    double[] result = matrix.clone();
    for (int i = 0; !block.isDiagonal() && i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[i * n + j] = matrix[j * n + i];
      }
    }
    return result;
  }

  /** How far a symmetric matrix's smallest eigenvalue is below zero; NaN if it is not finite. */
  public static double violation(Block block, double[] matrix) {
    double scale = largest(matrix);
    if (!Double.isFinite(scale)) {
      return Double.NaN;
    }
    int n = block.size();
    double worst = 0;
    if (matrix.length == n) {
      for (double value : matrix) {
        worst = Math.max(worst, -value);
      }
      return worst;
    }
    if (scale == 0 || cholesky(n, matrix.clone())) {
      return 0;
    }
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int k = 0; k < matrix.length; k++) {
      scaled.data[k] = matrix[k] / scale;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, true);
    if (!eigen.decompose(scaled)) {
      return Double.NaN;
    }
    for (int i = 0; i < n; i++) {
      worst = Math.max(worst, -eigen.getEigenvalue(i).real);
    }
    return worst * scale;
  }

  public static double[] identity(Block block) {
    double[] identity = new double[BlockMap.length(block)];
    for (int i = 0; i < block.size(); i++) {
      identity[BlockMap.place(block, i, i)] = 1;
    }
    return identity;
  }

  /**
   * Overwrites the upper triangle with its Cholesky factor; false if there is none. Most checks end
   * here, without loading a library, and the proofs of bounds rely on just these operations.
   */
  public static boolean cholesky(int n, double[] matrix) {
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(matrix[i * n + i]);
      if (!(root > 0 && root < Double.POSITIVE_INFINITY)) {
        return false;
      }
      matrix[i * n + i] = root;
      for (int j = i + 1; j < n; j++) {
        matrix[i * n + j] /= root;
      }
      for (int j = i + 1; j < n; j++) {
        addMultiple(-matrix[i * n + j], matrix, i * n + j, matrix, j * n + j, n - j);
      }
    }
    return true;
  }

  /** Solves RᵀR x = b, for the R that {@link #cholesky} left. */
  public static double[] solve(double[] factor, double[] right) {
    int n = right.length;
    double[] x = right.clone();
    for (int i = 0; i < n; i++) {
      x[i] /= factor[i * n + i];
      addMultiple(-x[i], factor, i * n + i + 1, x, i + 1, n - i - 1);
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        x[i] -= factor[i * n + j] * x[j];
      }
      x[i] /= factor[i * n + i];
    }
    return x;
  }

  /** The inverse of a positive definite matrix; empty for any other. */
  public static Optional<double[]> inverse(Block block, double[] matrix) {
    int n = block.size();
    double[] factor = matrix.clone();
    if (block.isDiagonal()) {
      Arrays.setAll(factor, i -> 1 / matrix[i]);
      return Optional.of(factor)
          .filter(all -> Arrays.stream(all).allMatch(v -> v > 0 && Double.isFinite(v)));
    }
    if (!cholesky(n, factor)) {
      return Optional.empty();
    }
    double[] inverse = new double[n * n];
    for (int i = 0; i < n; i++) {
      double[] unit = new double[n];
      unit[i] = 1;
      System.arraycopy(solve(factor, unit), 0, inverse, i * n, n);
    }
    return Optional.of(plusTranspose(block, inverse, 0.5));
  }
}
