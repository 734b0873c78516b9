package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** Proofs that a symmetric matrix is semidefinite, which rounding cannot falsify. */
final class Definiteness {
  /** Exact elimination takes about the fifth power of the size. */
  private static final int LARGEST_EXACT = 32;

  private Definiteness() {}

  /**
   * Whether the smallest eigenvalue is proved to be above the floor, for a diagonal of about 1.
   *
   * <p>A Cholesky factorisation that runs to its end is the exact one of a matrix within about (n +
   * 1) 2⁻⁵³ tr A in norm. The shift is over twice that, which also covers underflow, and an error
   * of one unit in the last place of each element.
   */
  static boolean exceeds(int n, double[] matrix, double floor) {
    double trace = 1;
    for (int i = 0; i < n; i++) {
      trace += Math.abs(matrix[i * n + i]);
    }
    double shift = Math.nextUp(floor + (n + 8) * 0x1p-52 * trace);
    double[] shifted = matrix.clone();
    for (int i = 0; i < n; i++) {
      shifted[i * n + i] -= shift;
    }
    return floor >= 0 && Dense.cholesky(n, shifted);
  }

  /** Whether a block's exact matrix is proved semidefinite. */
  static boolean holds(Block block, Dyadic[] matrix) {
    int size = block.size();
    for (int i = 0; i < size; i++) {
      int sign = matrix[BlockMap.place(block, i, i)].signum();
      if (sign < 0) {
        return false;
      }
      for (int j = 0; sign == 0 && !block.isDiagonal() && j < size; j++) {
        if (matrix[i * size + j].signum() != 0) {
          return false;
        }
      }
    }
    if (block.isDiagonal()) {
      return true;
    }
    int[] rows = IntStream.range(0, size).filter(i -> matrix[i * size + i].signum() > 0).toArray();
    int n = rows.length;
    Dyadic[] scaled = new Dyadic[n * n];
    double[] rounded = new double[n * n];
    for (int k = 0; k < n * n; k++) {
      int i = rows[k / n];
      int j = rows[k % n];
      int power = (matrix[i * size + i].magnitude() >> 1) + (matrix[j * size + j].magnitude() >> 1);
      scaled[k] = matrix[i * size + j].scaled(-power);
      rounded[k] = scaled[k].rounded();
    }
    return exceeds(n, rounded, 0) || (n <= LARGEST_EXACT && holdsExactly(n, scaled));
  }

  /** Bareiss's elimination, in whole numbers. */
  private static boolean holdsExactly(int n, Dyadic[] matrix) {
    int lowest = 0;
    for (Dyadic element : matrix) {
      lowest = Math.min(lowest, element.exponent());
    }
    BigInteger[] rest = new BigInteger[n * n];
    for (int k = 0; k < rest.length; k++) {
      rest[k] = matrix[k].over(lowest);
    }
    BigInteger previous = BigInteger.ONE;
    for (int p = 0; p < n; p++) {
      BigInteger pivot = rest[p * n + p];
      if (pivot.signum() < 0) {
        return false;
      }
      for (int i = p + 1; i < n; i++) {
        if (pivot.signum() == 0 && rest[p * n + i].signum() != 0) {
          return false;
        }
        for (int j = i; pivot.signum() > 0 && j < n; j++) {
          BigInteger cross = rest[p * n + i].multiply(rest[p * n + j]);
          rest[i * n + j] = rest[i * n + j].multiply(pivot).subtract(cross).divide(previous);
        }
      }
      previous = pivot.signum() > 0 ? pivot : previous;
    }
    return true;
  }
}
