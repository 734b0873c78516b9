package io.github.dualgain.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/**
 * Proved bounds on an optimum. Each comes from a feasible point on its side, and allows for all
 * rounding, so it holds whatever the back end did.
 *
 * @param lower the optimum is not below this; empty if no bound is proved
 * @param upper the optimum is not above this; empty if no bound is proved
 */
public record Bounds(OptionalDouble lower, OptionalDouble upper) {
  /** No bound on either side. */
  public static final Bounds NONE = new Bounds(OptionalDouble.empty(), OptionalDouble.empty());

  private static final int PRINTED_DIGITS = 10;

  /**
   * The most by which a value can miss the optimum; infinite unless both bounds are present.
   *
   * @param value an objective, such as {@link Solution#objective()}
   */
  public double worstError(double value) {
    double below = value - lower.orElse(Double.NEGATIVE_INFINITY);
    double above = upper.orElse(Double.POSITIVE_INFINITY) - value;
    return Math.nextUp(Math.max(below, above));
  }

  /** The bounds in words, rounded outwards, such as {@code between 1.999999998 and 2.000000001}. */
  @Override
  public String toString() {
    if (lower.isPresent() && upper.isPresent()) {
      return "between " + below() + " and " + above();
    }
    if (lower.isPresent()) {
      return "at least " + below();
    }
    return upper.isPresent() ? "at most " + above() : "none";
  }

  private String below() {
    return rounded(lower.orElseThrow(), RoundingMode.FLOOR);
  }

  private String above() {
    return rounded(upper.orElseThrow(), RoundingMode.CEILING);
  }

  private static String rounded(double value, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal shown =
        new BigDecimal(value).round(new MathContext(PRINTED_DIGITS, mode)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e10
        ? shown.toPlainString()
        : shown.toString().replace('E', 'e');
  }
}
