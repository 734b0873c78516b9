package io.github.dualgain.io.log.internal.text;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the cells of one column that hold more than a plain number: a number with a unit, or TRUE
 * and FALSE.
 */
public final class Quantities {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.{0,40}?\\d)[ \u00A0\u202F]?([\\p{L}°º%‰℃℉][\\p{L}°%/·*^²³]{0,11}(?:(?<=[/^]\\p{L}?)\\d)?)");
  private static final Map<String, Double> SWITCHES =
      Map.of(
          "true", 1.0, "false", 0.0, "on", 1.0, "off", 0.0, "wahr", 1.0, "falsch", 0.0, "high", 1.0,
          "low", 0.0, "yes", 1.0, "no", 0.0);
  private static final Map<String, Integer> PREFIXES =
      Map.of("p", -12, "n", -9, "u", -6, "µ", -6, "μ", -6, "m", -3, "c", -2, "", 0, "k", 3, "M", 6);

  private final String unit;
  private final boolean mixed;
  private final boolean switches;

  /**
   * Learns from a column's first cells. Its unit is the one that most have; if prefixes vary, as in
   * mV and V, it is the unit with none.
   */
  public Quantities(List<String> cells) {
    NumberParser numbers = new NumberParser();
    Map<String, Integer> counts = new TreeMap<>();
    int plain = 0;
    int states = 0;
    int words = 0;
    for (String cell : cells) {
      String suffix = numbers.isNumber(cell) ? null : suffix(cell, numbers);
      if (suffix == null) {
        plain++;
      } else if (!suffix.isEmpty()) {
        counts.merge(suffix, 1, Integer::sum);
      } else if (isSwitch(cell)) {
        states++;
      } else {
        words += NumberParser.isMissing(cell) ? 0 : 1;
      }
    }
    // Among other words, such as "medium", or among readings, "low" is no number.
    switches =
        states > 10 * words
            && (states > plain || cells.stream().noneMatch(cell -> cell.matches(".*[2-9].*")));
    boolean usual = counts.values().stream().mapToInt(count -> count).sum() > plain;
    String common =
        usual ? Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey() : "";
    String stem =
        counts.keySet().stream()
            .filter(other -> !other.equals(common))
            .map(other -> stem(common, other))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    mixed = !stem.isEmpty();
    unit = mixed ? stem : common;
  }

  /** Whether a cell is a number, with or without a unit, or the state of a switch. */
  static boolean isValue(String cell, NumberParser numbers) {
    return numbers.isNumber(cell) || isSwitch(cell) || !suffix(cell, numbers).isEmpty();
  }

  /** The cell without the unit after its number, if it has one. */
  static String number(String cell) {
    Matcher parts = WITH_UNIT.matcher(cell);
    return hasDigitFirst(cell) && parts.matches() ? parts.group(1) : cell;
  }

  /** The unit in which the column is read, if its cells have several. */
  Optional<String> commonUnit() {
    return mixed ? Optional.of(unit) : Optional.empty();
  }

  /** The value of a cell, or NaN if it is none, or has a unit of another kind. */
  public double parse(String cell, char decimal, NumberParser numbers) {
    double plain = numbers.parse(cell, decimal);
    if (!Double.isNaN(plain) || cell.isEmpty()) {
      return plain;
    } else if (switches) {
      return SWITCHES.getOrDefault(cell.toLowerCase(Locale.ROOT), Double.NaN);
    }
    Matcher parts = WITH_UNIT.matcher(cell);
    if (unit.isEmpty() || !parts.matches()) {
      return Double.NaN;
    }
    double value = numbers.parse(parts.group(1), decimal);
    String stem = stem(unit, parts.group(2));
    int power = power(parts.group(2), stem) - power(unit, stem);
    return stem.isEmpty()
        ? Double.NaN
        : power < 0 ? value / Math.pow(10, -power) : value * Math.pow(10, power);
  }

  private static boolean isSwitch(String cell) {
    return cell.length() <= 6 && SWITCHES.containsKey(cell.toLowerCase(Locale.ROOT));
  }

  private static boolean hasDigitFirst(String cell) {
    return cell.length() > 1
        && (Character.isDigit(cell.charAt(0)) || Character.isDigit(cell.charAt(1)));
  }

  private static String suffix(String cell, NumberParser numbers) {
    if (!hasDigitFirst(cell)) {
      return "";
    }
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches() && numbers.isNumber(parts.group(1)) ? parts.group(2) : "";
  }

  /**
   * The unit of which both are multiples; empty if there is none. A prefix on m² would count twice.
   */
  private static String stem(String one, String other) {
    if (one.equals(other)) {
      return one;
    }
    for (int skipped = 0;
        skipped < Math.min(2, one.length()) && !one.matches("[^/]*[²³^].*");
        skipped++) {
      String stem = one.substring(skipped);
      if (other.endsWith(stem)
          && PREFIXES.containsKey(prefix(one, stem))
          && PREFIXES.containsKey(prefix(other, stem))) {
        return stem;
      }
    }
    return "";
  }

  private static String prefix(String unit, String stem) {
    return unit.substring(0, unit.length() - stem.length());
  }

  private static int power(String unit, String stem) {
    return PREFIXES.getOrDefault(prefix(unit, stem), 0);
  }
}
