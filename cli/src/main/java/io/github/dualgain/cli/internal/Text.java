package io.github.dualgain.cli.internal;

import static io.github.dualgain.internal.Numbers.rounded;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Rate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes numbers for the reader of a summary or a report, whatever the locale. */
public final class Text {
  /** Stands where there is no value. */
  public static final String NONE = "-";

  private Text() {}

  /** Such as ", with 2 caveats"; empty if there are none. */
  public static String withCaveats(int caveats) {
    return caveats == 0 ? "" : ", with " + count(caveats, "caveat");
  }

  /** Four significant digits. */
  public static String number(double value) {
    return Double.isFinite(value) ? Numbers.brief(value) : Double.isNaN(value) ? NONE : "infinite";
  }

  /** Rounded up, so that the printed bound is still true. */
  public static String gamma(double value) {
    return Double.isFinite(value) ? Numbers.upper(value) : number(value);
  }

  /** Likewise, or "none". */
  public static String gamma(OptionalDouble value) {
    return value.isPresent() ? gamma(value.getAsDouble()) : "none";
  }

  /** Rounded down, for a lower bound. */
  public static String atLeast(double value) {
    return number(rounded(value, 3, RoundingMode.FLOOR));
  }

  /** Two significant digits. */
  public static String rough(double value) {
    return number(rounded(value, 2, RoundingMode.HALF_EVEN));
  }

  /** Two digits and an exponent, for errors. */
  public static String small(double value) {
    return value == 0 || Double.isNaN(value)
        ? number(value)
        : String.format(Locale.ROOT, "%.1e", value);
  }

  /** Twelve significant digits, for an optimum. */
  public static String precise(double value) {
    return String.format(Locale.ROOT, "%.12g", value);
  }

  /** To a tenth of a percent. Short of certainty, it never reads 100%. */
  public static String percent(double share) {
    double tenths = share < 1 ? Math.min(999, Math.rint(1000 * share)) : Math.rint(1000 * share);
    return number(tenths / 10) + "%";
  }

  /** A certificate's probability in full, since rounding could overstate it. */
  public static String probability(double share) {
    BigDecimal percent = BigDecimal.valueOf(rounded(100 * share, 12, RoundingMode.HALF_EVEN));
    return percent.stripTrailingZeros().toPlainString() + "%";
  }

  /** A rate's 95% interval. */
  public static String interval(Rate rate) {
    return Numbers.percent(rate.low()) + " to " + Numbers.percent(rate.high());
  }

  /** A rate with its interval. */
  public static String rate(Rate rate) {
    return Numbers.percent(rate.value()) + " (" + interval(rate) + ")";
  }

  /** Such as "1 step" and "1000 steps". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** In the unit that suits its length. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return measure(1000 * seconds, "ms");
    }
    if (seconds < 600) {
      return measure(seconds, "s");
    }
    return seconds < 7200 ? measure(seconds / 60, "min") : measure(seconds / 3600, "h");
  }

  /** Values with their names: {@code T1 = 40, T2 = 35}. */
  public static String named(List<String> names, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> names.get(i) + " = " + number(values[i]))
        .collect(Collectors.joining(", "));
  }

  private static String measure(double value, String unit) {
    return number(rounded(value, 3, RoundingMode.HALF_EVEN)) + " " + unit;
  }

  /** Rows of cells as lines, with each column as wide as its widest cell. */
  public static List<String> columns(List<List<String>> rows) {
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(
                        k ->
                            row.get(k)
                                + " "
                                    .repeat(
                                        rows.stream()
                                                .mapToInt(other -> other.get(k).length())
                                                .max()
                                                .orElse(0)
                                            - row.get(k).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }
}
