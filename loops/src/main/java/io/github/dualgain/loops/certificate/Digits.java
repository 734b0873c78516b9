package io.github.dualgain.loops.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Shortens the numbers that a certificate holds. */
final class Digits {
  private static final MathContext FOUR_UP = new MathContext(4, RoundingMode.CEILING);

  private Digits() {}

  /** Up to four significant digits, for a finite value. */
  static double roundedUp(double value) {
    return BigDecimal.valueOf(value).round(FOUR_UP).doubleValue();
  }

  /** A nearby number that mostly prints with seven digits, for a positive value. */
  static double shortened(double value) {
    int places = 6 - (int) Math.floor(StrictMath.log10(value));
    double power = StrictMath.pow(10, Math.abs(places));
    return places >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
  }
}
