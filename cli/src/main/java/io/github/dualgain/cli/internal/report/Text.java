package io.github.dualgain.cli.internal.report;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Rate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;

/** Writes numbers for the reader. */
final class Text {
  /** Stands where there is no value. */
  static final String NONE = "–";

  private Text() {}

  /** Four significant digits. */
  static String number(double value) {
    return rounded(value, 4, RoundingMode.HALF_EVEN);
  }

  /** Two significant digits, for errors and rough factors. */
  static String rough(double value) {
    return rounded(value, 2, RoundingMode.HALF_EVEN);
  }

  /** Rounded up, so that the printed bound is still true. */
  static String gamma(double value) {
    return rounded(value, 4, RoundingMode.CEILING);
  }

  static String gamma(OptionalDouble value) {
    return value.isPresent() ? gamma(value.getAsDouble()) : "none";
  }

  /** To a tenth of a percent. Short of certainty, it never reads 100%. */
  static String percent(double share) {
    double tenths = share < 1 ? Math.min(999, Math.rint(1000 * share)) : Math.rint(1000 * share);
    return number(tenths / 10) + "%";
  }

  /** A certificate's probability in full, since rounding could overstate it. */
  static String probability(double share) {
    return rounded(100 * share, 12, RoundingMode.HALF_EVEN) + "%";
  }

  /** The rate's 95% interval. */
  static String interval(Rate rate) {
    return Numbers.percent(rate.low()) + " to " + Numbers.percent(rate.high());
  }

  static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Such as "1 step" and "1,000 steps". */
  static String count(long value, String noun) {
    return whole(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** In the unit that suits its length. */
  static String duration(double seconds) {
    if (seconds < 1) {
      return number(1000 * seconds) + " ms";
    }
    if (seconds < 600) {
      return number(seconds) + " s";
    }
    return seconds < 7200
        ? rounded(seconds / 60, 3, RoundingMode.HALF_EVEN) + " min"
        : rounded(seconds / 3600, 3, RoundingMode.HALF_EVEN) + " h";
  }

  static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "−∞";
    }
    BigDecimal kept =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = kept.precision() - kept.scale() - 1;
    String text =
        exponent >= -4 && exponent < 9
            ? (exponent >= 3 && kept.scale() <= 0 ? whole(kept.longValue()) : kept.toPlainString())
            : kept.movePointLeft(exponent).toPlainString() + "e" + exponent;
    return text.replace('-', '−');
  }
}
