package io.github.dualgain.solver.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The exact number mantissa × 2^exponent. Sums and products of doubles are such numbers, and unlike
 * decimals they are aligned by a shift.
 */
record Dyadic(BigInteger mantissa, int exponent) {
  static final Dyadic ZERO = new Dyadic(BigInteger.ZERO, 0);

  private static final int FRACTION_BITS = 52;

  /** A finite double. */
  static Dyadic of(double value) {
    if (value == 0) {
      return ZERO;
    }
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long bits = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(bits);
    return new Dyadic(BigInteger.valueOf(bits >> zeros), exponent + zeros);
  }

  static Dyadic[] zeros(int length) {
    Dyadic[] zeros = new Dyadic[length];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  Dyadic plus(Dyadic other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int lower = Math.min(exponent, other.exponent);
    return new Dyadic(over(lower).add(other.over(lower)), lower);
  }

  Dyadic times(double factor) {
    return times(of(factor));
  }

  Dyadic times(Dyadic other) {
    return new Dyadic(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  /** This times 2^power. */
  Dyadic scaled(int power) {
    return new Dyadic(mantissa, exponent + power);
  }

  /** The whole number this / 2^power, for a power no larger than the exponent. */
  BigInteger over(int power) {
    return mantissa.shiftLeft(exponent - power);
  }

  int signum() {
    return mantissa.signum();
  }

  /** The e with 2^e ≤ this &lt; 2^(e+1), for a positive number. */
  int magnitude() {
    return mantissa.bitLength() - 1 + exponent;
  }

  /** A double within one unit in the last place; infinite if there is none. */
  double rounded() {
    int excess = Math.max(0, mantissa.bitLength() - (Long.SIZE - 2));
    return Math.scalb((double) mantissa.shiftRight(excess).longValue(), exponent + excess);
  }

  /** The least double that is not below this, or NaN if that is beyond their range. */
  double roundedUp() {
    double value = rounded();
    while (Double.isFinite(value) && plus(of(-value)).signum() > 0) {
      value = Math.nextUp(value);
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The same downwards. */
  double roundedDown() {
    return 0 - times(-1).roundedUp();
  }
}
