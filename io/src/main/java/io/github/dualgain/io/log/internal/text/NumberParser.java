package io.github.dualgain.io.log.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;

/** Reads decimal numbers, correctly rounded. Anything else, infinity included, gives NaN. */
public final class NumberParser {
  /** As a decimal mark: a point or a comma, with no groups of thousands. */
  static final char EITHER = '?';

  private static final int LONGEST = 400;
  private static final long EXACT_MANTISSA = 1L << 53;
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final Set<String> MISSING =
      Set.of(
          "nan",
          "-nan",
          "na",
          "n/a",
          "#n/a",
          "null",
          "none",
          "inf",
          "-inf",
          "+inf",
          "infinity",
          "-infinity",
          "ovf",
          "-");

  private final char[] plain = new char[LONGEST + 3];
  private int length;
  private long mantissa;

  /** Whether a cell is one of the usual ways to say that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(cell.length() - 1))
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether a cell is a number with either decimal mark. */
  public boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
  }

  double parse(String cell, char decimal) {
    return parse(cell.toCharArray(), 0, cell.length(), decimal);
  }

  double parse(CellCursor cells, int cell, char decimal) {
    return cell >= cells.count()
        ? Double.NaN
        : parse(cells.buffer(), cells.start(cell), cells.end(cell), decimal);
  }

  /** Exact up to the 22nd. */
  static double powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  double parse(char[] text, int from, int to, char decimal) {
    if (from == to || to - from > LONGEST) {
      return Double.NaN;
    }
    length = 0;
    mantissa = 0;
    boolean negative = isMinus(text[from]);
    int first = negative || text[from] == '+' ? from + 1 : from;
    int at = digits(text, first, to);
    if (at < to
        && decimal != EITHER
        && text[at] != decimal
        && at > first
        && at - first <= 3
        && plain[0] != '0') {
      at = groups(text, at, to);
    }
    int exponent = 0;
    int whole = length;
    plain[length++] = '.';
    if (at < to && (decimal == EITHER ? text[at] == '.' || text[at] == ',' : text[at] == decimal)) {
      at = digits(text, at + 1, to);
      exponent = whole + 1 - length;
    }
    if (length == 1) {
      return Double.NaN;
    }
    long significand = mantissa;
    if (at < to) {
      if ("eEdD".indexOf(text[at++]) < 0 || at == to || to - at > 5) {
        return Double.NaN;
      }
      boolean down = isMinus(text[at]);
      plain[length++] = 'e';
      plain[length++] = down ? '-' : '+';
      at += down || text[at] == '+' ? 1 : 0;
      mantissa = 0;
      if (at == to || digits(text, at, to) < to) {
        return Double.NaN;
      }
      exponent += (int) (down ? -mantissa : mantissa);
    }
    double value = magnitude(significand, exponent);
    return Double.isInfinite(value) ? Double.NaN : negative ? -value : value;
  }

  /** One exact operation where both operands are exact, and a full conversion otherwise. */
  private double magnitude(long significand, int exponent) {
    if (significand >= EXACT_MANTISSA || Math.abs(exponent) >= POWERS.length) {
      return NumberInput.parseDouble(plain, 0, length, true);
    }
    return exponent < 0 ? significand / POWERS[-exponent] : significand * POWERS[exponent];
  }

  private int digits(char[] text, int from, int to) {
    int at = from;
    int filled = length;
    long value = mantissa;
    for (; at < to; at++) {
      int digit = text[at] < 0x80 ? text[at] - '0' : Character.digit(text[at], 10);
      if (digit < 0 || digit > 9) {
        break;
      }
      plain[filled++] = (char) ('0' + digit);
      value = value < EXACT_MANTISSA ? 10 * value + digit : value;
    }
    length = filled;
    mantissa = value;
    return at;
  }

  /** Reads groups of exactly three digits, and stops at the mark before any other. */
  private int groups(char[] text, int from, int to) {
    char mark = text[from];
    int at = from;
    while (",.' \u00A0\u202F\u2009\u2019".indexOf(mark) >= 0 && at < to && text[at] == mark) {
      if (digits(text, at + 1, to) != at + 4) {
        break;
      }
      at += 4;
    }
    return at;
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == '\u2212' || c == '\u2013';
  }

  /**
   * Whether a cell that gave no value has digits, and is no spreadsheet's error such as #DIV/0!.
   */
  public static boolean isForeign(String cell) {
    return !cell.startsWith("#") && cell.chars().anyMatch(Character::isDigit);
  }

  /** Whether so many cells are foreign, beside those read, that skipping them would bias a fit. */
  public static boolean isOftenForeign(int foreign, int read) {
    return foreign > 3 && foreign > read / 10;
  }
}
