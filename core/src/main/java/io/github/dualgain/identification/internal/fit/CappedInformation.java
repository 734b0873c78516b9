package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.stream.IntStream;

/**
 * Keeps Σφφᵀ within what doubles can hold.
 *
 * <p>An unstable plant that ran open loop tells far more about one direction than about the others.
 * The QR factor holds both, but its square loses the weak directions to rounding, and could
 * overstate them. Counting less of the strong direction only widens the region, by about 1e-5 of
 * its size.
 */
public final class CappedInformation {
  /** The largest product of a diagonal entry with that of the inverse. It is free of units. */
  private static final double LARGEST_INFLATION = 1e10;

  private CappedInformation() {}

  /**
   * G = RᵀR, or where that is too ill-conditioned, the smaller (G⁻¹ + 1e-10 diag(G⁻¹))⁻¹.
   *
   * @param factor R, upper triangular and regular
   */
  public static Matrix capped(Matrix factor, Matrix gram) {
    int size = factor.rows();
    Matrix inverse = invertUpper(factor);
    Matrix variances = inverse.times(inverse.transpose());
    if (IntStream.range(0, size)
        .allMatch(j -> gram.get(j, j) * variances.get(j, j) <= LARGEST_INFLATION)) {
      return gram;
    }
    TriangularFactor widened =
        new TriangularFactor(
            Matrix.build(
                size,
                size,
                (i, j) -> i == j ? Math.sqrt(variances.get(j, j) / LARGEST_INFLATION) : 0));
    for (double[] row : inverse.transpose().toArray()) {
      widened.add(row);
    }
    return Linear.sandwich(invertUpper(widened.matrix()), Matrix.identity(size));
  }

  private static Matrix invertUpper(Matrix upper) {
    return Linear.invertLower(upper.transpose()).transpose();
  }
}
