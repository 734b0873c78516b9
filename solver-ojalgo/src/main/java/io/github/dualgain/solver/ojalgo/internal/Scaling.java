package io.github.dualgain.solver.ojalgo.internal;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The Nesterov–Todd scaling of one piece: G with Gᵀ Z G = G⁻¹ Y G⁻ᵀ = Λ, a diagonal matrix.
 *
 * <p>Near the central path Λ is near a multiple of I, however ill-conditioned Z and Y are. So
 * doubles are enough for everything in the scaled space, eigenvalues included, and only the way
 * there and back needs the working precision.
 */
final class Scaling<N extends Comparable<N>> {
  private final Precision<N> precision;
  private final PhysicalStore<N> g;
  private final PhysicalStore<N> transposed;
  private final double[] lambda;

  /** With Z = RRᵀ, Y = LLᵀ and (RᵀL)ᵀRᵀL = QΛ²Qᵀ, G is L Q Λ^(−1/2). */
  Scaling(Precision<N> precision, PhysicalStore<N> z, PhysicalStore<N> y) {
    this.precision = precision;
    PhysicalStore<N> lower =
        precision.copy(precision.cholesky(y).orElseThrow(Halt::stalled).getL());
    PhysicalStore<N> upper =
        precision.transpose(precision.cholesky(z).orElseThrow(Halt::stalled).getL());
    R064Store mixed = Precision.round(precision.product(upper, lower));
    R064Store squares = product(R064Store.FACTORY.transpose(mixed), mixed);
    int n = squares.getRowDim();
    lambda = new double[n];
    double size = largest(squares);
    R064Store rotation = R064Store.FACTORY.makeEye(n, n);
    if (n == 1) {
      lambda[0] = 1;
    } else {
      Eigenvalue<Double> eigen = Eigenvalue.R064.make(squares, true);
      eigen.decompose(divided(squares, size));
      eigen.getEigenvalues(lambda, Optional.empty());
      rotation.fillMatching(eigen.getV());
    }
    for (int j = 0; j < n; j++) {
      lambda[j] = Math.sqrt(lambda[j] * size);
      if (!(lambda[j] > 0)) {
        throw Halt.stalled();
      }
      for (int i = 0; i < n; i++) {
        rotation.data[j * n + i] /= Math.sqrt(lambda[j]);
      }
    }
    g = precision.product(lower, precision.lift(rotation));
    transposed = precision.transpose(g);
  }

  /** W = GGᵀ, for which W Z W = Y. */
  PhysicalStore<N> weight() {
    return precision.product(g, transposed);
  }

  /** Gᵀ S G, for a change S of Z. */
  PhysicalStore<N> scale(PhysicalStore<N> matrix) {
    return precision.congruence(transposed, matrix, g);
  }

  /** G S Gᵀ, which is a change of Y. */
  PhysicalStore<N> unscale(PhysicalStore<N> matrix) {
    return precision.congruence(g, matrix, transposed);
  }

  /** The matrix factor × Λ. */
  R064Store lambda(double factor) {
    R064Store matrix = R064Store.FACTORY.make(lambda.length, lambda.length);
    for (int i = 0; i < lambda.length; i++) {
      matrix.set(i, i, factor * lambda[i]);
    }
    return matrix;
  }

  /** tr(ZY). */
  double complementarity() {
    return Arrays.stream(lambda).map(value -> value * value).sum();
  }

  /** The S that solves Λ∘S = target I − Λ² − dZ∘dY, where A∘B is (AB + BA) / 2. */
  R064Store correction(double target, R064Store dz, R064Store dy) {
    R064Store second = product(dz, dy);
    R064Store sum = lambda(-1);
    int n = lambda.length;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        double wanted =
            (i == j ? 2 * target : 0) - (second.data[j * n + i] + second.data[i * n + j]);
        sum.data[j * n + i] += wanted / (lambda[i] + lambda[j]);
      }
    }
    return sum;
  }

  /** One over the longest step t that keeps Λ + t × change semidefinite; 0 if any step does. */
  double steepness(R064Store change) {
    int n = lambda.length;
    R064Store relative = change.copy();
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        relative.data[j * n + i] /= Math.sqrt(lambda[i] * lambda[j]);
      }
    }
    double size = largest(relative);
    if (n == 1 || size == 0) {
      return Math.max(0, -relative.data[0]);
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(relative, true);
    eigen.computeValuesOnly(divided(relative, size));
    double[] values = new double[n];
    eigen.getEigenvalues(values, Optional.empty());
    return Math.max(0, -Arrays.stream(values).min().orElse(0) * size);
  }

  /** The largest magnitude. An eigenvalue routine might never return from a NaN, so that halts. */
  private static double largest(R064Store matrix) {
    double largest = 0;
    for (double value : matrix.data) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (!Double.isFinite(largest)) {
      throw Halt.stalled();
    }
    return largest;
  }

  private static R064Store divided(R064Store matrix, double divisor) {
    if (divisor == 0) {
      throw Halt.stalled();
    }
    Arrays.setAll(matrix.data, k -> matrix.data[k] / divisor);
    return matrix;
  }

  private static R064Store product(R064Store left, R064Store right) {
    R064Store product = R064Store.FACTORY.make(left.getRowDim(), right.getColDim());
    product.fillByMultiplying(left, right);
    return product;
  }
}
