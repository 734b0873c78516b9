package io.github.dualgain.io.log.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a time column's numbers become seconds.
 *
 * @param origin what is taken off first, so that stamps since 1970 keep their digits
 * @param unit the seconds in one of the column's units
 * @param fraction the column with the parts of each second, or {@link ColumnSelection#NONE}
 * @param fractionUnit the seconds in one of that column's units
 */
public record TimeScale(double origin, double unit, int fraction, double fractionUnit) {
  public static final TimeScale SECONDS = new TimeScale(0, 1, ColumnSelection.NONE, 0);

  /** The years 2001 and 2100, in seconds since 1970. */
  private static final double EARLIEST = 1e9;

  private static final double LATEST = 4.1e9;

  private static final Pattern FRACTION =
      Pattern.compile(
          "(?:.*(?:nanosec|nsec)(?:ond)?s?|nanos|ns)|(.*(?:microsec|usec)(?:ond)?s?|micros|us)|(.*(?:millisec|msec)(?:ond)?s?|millis|millitm|ms)");

  /**
   * Takes the unit from the options, from the column's labels, or from the size of its stamps.
   *
   * @param labels the column's name, and what stands under it
   * @param stated the sample time that the file states, for a column that only counts the rows
   */
  public static TimeScale of(
      LogTable table, int column, List<String> labels, OptionalDouble stated) {
    if (column == ColumnSelection.NONE) {
      return SECONDS;
    }
    double part = fractionUnit(table, column);
    int fraction = part > 0 ? column + 1 : ColumnSelection.NONE;
    if (table.holdsDates(column) || DateParser.isPattern(table.format().timeFormat())) {
      return new TimeScale(0, 1, fraction, part);
    }
    double[] first =
        Arrays.stream(table.sample(column)).filter(Double::isFinite).limit(3).toArray();
    double start = first.length == 0 ? 0 : first[0];
    double unit = DateParser.unit(table.format().timeFormat(), labels);
    String name = table.header().get(column).toLowerCase(Locale.ROOT);
    if (Double.isNaN(unit) && part == 0) {
      for (double candidate : new double[] {1e-3, 1e-6, 1e-9}) {
        unit = start * candidate > EARLIEST && start * candidate < LATEST ? candidate : unit;
      }
      // rostopic writes nanoseconds, also of a simulation's clock.
      unit =
          table.header().stream().anyMatch(other -> other.startsWith("field."))
                  && name.matches("time|field.*stamp")
              ? 1e-9
              : unit;
      boolean counts = first.length == 3 && first[1] - start == 1 && first[2] - start == 2;
      unit = counts && !name.matches("t|.*time.*|sec.*|x_value") ? stated.orElse(unit) : unit;
    }
    return new TimeScale(
        start > EARLIEST ? start : 0, Double.isNaN(unit) ? 1 : unit, fraction, part);
  }

  /**
   * The seconds in a unit of the next column, if that holds the parts of this one's whole seconds;
   * otherwise 0.
   */
  public static double fractionUnit(LogTable table, int column) {
    if (column + 1 >= table.header().size()) {
      return 0;
    }
    Matcher name = FRACTION.matcher(ColumnNames.fold(table.header().get(column + 1)));
    if (!name.matches()) {
      return table.header().get(column + 1).isBlank()
          ? unnamedFraction(table.sample(column), table.sample(column + 1))
          : 0;
    }
    double unit = name.group(1) != null ? 1e-6 : name.group(2) != null ? 1e-3 : 1e-9;
    boolean whole = Arrays.stream(table.sample(column)).noneMatch(value -> Math.abs(value % 1) > 0);
    return whole && Arrays.stream(table.sample(column + 1)).noneMatch(value -> value * unit >= 1)
        ? unit
        : 0;
  }

  /** Parts of a second follow whole seconds since 1970, and only together do they rise evenly. */
  private static double unnamedFraction(double[] seconds, double[] parts) {
    int rows = Math.min(seconds.length, parts.length);
    if (rows < 10
        || !(seconds[0] > EARLIEST && seconds[0] < LATEST)
        || IntStream.range(0, rows)
            .anyMatch(k -> seconds[k] % 1 != 0 || parts[k] % 1 != 0 || parts[k] < 0)) {
      return 0;
    }
    double largest = Arrays.stream(parts).max().orElseThrow();
    double unit = largest < 1e3 ? 1e-3 : largest < 1e6 ? 1e-6 : 1e-9;
    long repeats = IntStream.range(1, rows).filter(k -> seconds[k] == seconds[k - 1]).count();
    long stalls =
        IntStream.range(1, rows)
            .filter(k -> seconds[k] - seconds[k - 1] + unit * (parts[k] - parts[k - 1]) <= 0)
            .count();
    return largest * unit < 1 && repeats > rows / 10 && stalls <= repeats / 50 ? unit : 0;
  }

  /** The time of a row, from its values in the time column and in the fraction's. */
  public double seconds(double time, double part) {
    return (time - origin) * unit + (fraction == ColumnSelection.NONE ? 0 : part * fractionUnit);
  }
}
