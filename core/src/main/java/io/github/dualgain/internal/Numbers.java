package io.github.dualgain.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes numbers for messages. */
public final class Numbers {
  private Numbers() {}

  /** Four significant digits. */
  public static String brief(double value) {
    return brief(value, 4);
  }

  /** At most this many significant digits. */
  public static String brief(double value, int digits) {
    return round(value, digits, RoundingMode.HALF_UP);
  }

  /**
   * Four significant digits, rounded up: for a certified γ or a floor, which then stays true. One
   * that has few digits, as a user's target does, keeps them all.
   */
  public static String upper(double value) {
    boolean typed =
        Double.isFinite(value) && BigDecimal.valueOf(value).stripTrailingZeros().precision() <= 8;
    return round(value, typed ? 8 : 4, RoundingMode.CEILING);
  }

  /** Two significant digits, rounded up: for advice on how much is needed. */
  public static String about(double value) {
    return round(value, 2, RoundingMode.UP);
  }

  /** A share as a whole percentage. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** A value with this many significant digits. One that is not finite stays as it is. */
  public static double rounded(double value, int digits, RoundingMode mode) {
    return Double.isFinite(value) ? decimal(value, digits, mode).doubleValue() : value;
  }

  private static BigDecimal decimal(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
  }

  private static String round(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = decimal(value, digits, mode);
    return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }
}
