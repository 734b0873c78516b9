package io.github.dualgain.solver.sdpa;

import java.math.BigInteger;

/**
 * Reads the usual line, four whole numbers and a decimal with blanks between, without making a
 * string. It declines any other line, and the general reader then takes that or names its fault.
 */
final class PlainEntry {
  private static final int LARGEST_EXPONENT = 250;
  private static final int LARGEST_INDEX = 10_000_000;

  /** The matrix, block, row and column, as written. */
  final int[] indices = new int[4];

  double value;

  /** The first 63 bits of each power of ten that has been needed, and their binary exponents. */
  private final long[] powers = new long[2 * LARGEST_EXPONENT + 1];

  private final int[] shifts = new int[powers.length];
  private final char[] text;
  private int at;

  /** A reader of this buffer, which has a 0 after its last character. */
  PlainEntry(char[] text) {
    this.text = text;
  }

  /** Reads the line that starts here, and returns where the next starts; −1 if it declines. */
  int read(int start) {
    at = start;
    skipBlanks();
    for (int k = 0; k < indices.length; k++) {
      indices[k] = wholeNumber();
      if (indices[k] < 0 || !skipBlanks()) {
        return -1;
      }
    }
    value = decimal();
    skipBlanks();
    at += text[at] == '\r' ? 1 : 0;
    return text[at] == '\n' && Double.isFinite(value) ? at + 1 : -1;
  }

  private boolean skipBlanks() {
    int start = at;
    while (text[at] == ' ' || text[at] == '\t') {
      at++;
    }
    return at > start;
  }

  /** −1 if there is none. */
  private int wholeNumber() {
    int start = at;
    int number = 0;
    while (text[at] >= '0' && text[at] <= '9' && number < LARGEST_INDEX) {
      number = 10 * number + text[at++] - '0';
    }
    return at > start ? number : -1;
  }

  private int sign() {
    char c = text[at];
    at += c == '-' || c == '+' ? 1 : 0;
    return c == '-' ? -1 : 1;
  }

  /** NaN if there is none. */
  private double decimal() {
    int start = at;
    int sign = sign();
    long digits = 0;
    boolean whole = true;
    int point = -1;
    int end = at;
    for (char c = text[end]; (c >= '0' && c <= '9') || (c == '.' && point < 0); c = text[++end]) {
      if (c == '.') {
        point = end;
      } else {
        whole &= digits < Long.MAX_VALUE / 10;
        digits = 10 * digits + c - '0';
      }
    }
    if (end - at == (point < 0 ? 0 : 1)) {
      return Double.NaN;
    }
    int exponent = point < 0 ? 0 : point + 1 - end;
    at = end;
    if (text[at] == 'e' || text[at] == 'E') {
      at++;
      int direction = sign();
      int size = wholeNumber();
      if (size < 0) {
        return Double.NaN;
      }
      exponent += direction * size;
    }
    double size = whole ? nearest(digits, exponent) : Double.NaN;
    return Double.isNaN(size)
        ? Double.parseDouble(new String(text, start, at - start))
        : sign * size;
  }

  /** The double nearest to digits · 10^exponent; NaN if 60 bits of the product do not settle it. */
  private double nearest(long digits, int exponent) {
    if (digits == 0 || (exponent == 0 && digits < Integer.MAX_VALUE)) {
      return (double) digits;
    }
    if (Math.abs(exponent) > LARGEST_EXPONENT) {
      return Double.NaN;
    }
    int place = exponent + LARGEST_EXPONENT;
    if (powers[place] == 0) {
      BigInteger power = BigInteger.TEN.pow(Math.abs(exponent));
      int bits = power.bitLength();
      shifts[place] = exponent >= 0 ? bits - 63 : -bits - 62;
      BigInteger leading =
          exponent >= 0
              ? power.shiftRight(shifts[place])
              : BigInteger.ONE.shiftLeft(-shifts[place]).divide(power);
      powers[place] = leading.longValueExact();
    }
    int shift = Long.numberOfLeadingZeros(digits) - 1;
    // Both the power and the product are cut short, so the true one lies less than 2 above.
    long product = Math.multiplyHigh(digits << shift, powers[place]);
    return (double) product == (double) (product + 2)
        ? Math.scalb((double) product, Long.SIZE + shifts[place] - shift)
        : Double.NaN;
  }
}
