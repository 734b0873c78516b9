package io.github.dualgain.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Proves that an exact matrix is positive definite.
 *
 * <p>The matrix is scaled by powers of ten to a diagonal near 1, and cut to integers, each within 1
 * of the truth. A factor L of that matrix less a small shift is then guessed, and may be any guess:
 * the proof is that the exact remainder A − L Lᵀ is diagonally dominant by more than what was cut.
 */
final class Definiteness {
  /** The integers have this many decimal places, and the factor's have half as many. */
  private static final int PLACES = 72;

  private static final BigInteger SHIFT = BigInteger.TEN.pow(PLACES * 2 / 3);

  private Definiteness() {}

  static boolean prove(ExactMatrix matrix) {
    int size = matrix.rows();
    int[] exponents = new int[size];
    BigInteger[][] factor = new BigInteger[size][size];
    BigInteger[] surplus = new BigInteger[size];
    for (int i = 0; i < size; i++) {
      exponents[i] = (matrix.get(i, i).precision() - matrix.get(i, i).scale()) / 2;
      surplus[i] = BigInteger.valueOf(-size);
      for (int j = 0; j <= i; j++) {
        if (matrix.get(i, j).compareTo(matrix.get(j, i)) != 0) {
          return false;
        }
        BigInteger rest =
            matrix.get(i, j).scaleByPowerOfTen(PLACES - exponents[i] - exponents[j]).toBigInteger();
        for (int k = 0; k < j; k++) {
          rest = rest.subtract(factor[i][k].multiply(factor[j][k]));
        }
        if (i == j && rest.compareTo(SHIFT) <= 0) {
          return false;
        }
        factor[i][j] = i == j ? root(rest.subtract(SHIFT)) : rest.divide(factor[j][j]);
        rest = rest.subtract(factor[i][j].multiply(factor[j][j]));
        if (i == j) {
          surplus[i] = surplus[i].add(rest);
        } else {
          surplus[i] = surplus[i].subtract(rest.abs());
          surplus[j] = surplus[j].subtract(rest.abs());
        }
      }
    }
    return Arrays.stream(surplus).allMatch(value -> value.signum() > 0);
  }

  /**
   * The integer square root, by two Newton steps from a double: far quicker than BigInteger's own.
   */
  private static BigInteger root(BigInteger square) {
    BigInteger root = new BigDecimal(Math.sqrt(square.doubleValue())).toBigInteger();
    for (int step = 0; step < 2; step++) {
      root = root.add(square.divide(root)).shiftRight(1);
    }
    return root;
  }
}
