package io.github.dualgain.io.log.internal.table;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of dates or times of day as seconds. Only their differences matter, so day and
 * month may come in either order: the reading that is nearer to the row before is taken.
 */
public final class DateParser {
  private static final double DAY = 86_400;
  private static final Map<String, Double> UNITS =
      Map.ofEntries(
          Map.entry("ns", 1e-9),
          Map.entry("nsec", 1e-9),
          Map.entry("nanos", 1e-9),
          Map.entry("nanoseconds", 1e-9),
          Map.entry("usec", 1e-6),
          Map.entry("microseconds", 1e-6),
          Map.entry("us", 1e-6),
          Map.entry("micros", 1e-6),
          Map.entry("ms", 1e-3),
          Map.entry("millis", 1e-3),
          Map.entry("msec", 1e-3),
          Map.entry("milliseconds", 1e-3),
          Map.entry("s", 1.0),
          Map.entry("seconds", 1.0),
          Map.entry("sec", 1.0),
          Map.entry("min", 60.0),
          Map.entry("minutes", 60.0),
          Map.entry("h", 3600.0),
          Map.entry("hours", 3600.0),
          Map.entry("hr", 3600.0),
          Map.entry("days", DAY));
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:[a-z]{3,9},? (?=[a-z]{3}|\\d+ [a-z]))?"
              + "(?:(?<a>\\d{1,4}|[a-z]{3,9})[-/. ]{1,2}(?<b>\\d{1,2}|[a-z]{3,9})[-/., ]{1,2}(?<c>\\d{1,4})"
              + "(?:[T_ ,]{1,3}|$)|(?<days>\\d{1,6}) days?,? )?"
              + "(?:(?<h>\\d{1,6}):(?<m>\\d\\d)(?::(?<s>\\d\\d))?(?:[.,:](?<f>\\d{1,9}))?"
              + "[ \u202F]?(?<half>[ap]m)? ?(?:Z|UTC|GMT|[a-z]{1,3}[sde]T)?"
              + "(?:(?<sign>[-+])(?<zh>\\d\\d):?(?<zm>\\d\\d)?)?)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern DURATION =
      Pattern.compile("([-+]?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d+)?) ?([a-z]{1,7})");
  private static final Pattern UNIT_IN_NAME =
      Pattern.compile("(?:.*[(\\[_ /])?([a-z]{1,12})[)\\]]?");

  private final @Nullable DateTimeFormatter pattern;
  private final Matcher matcher = STAMP.matcher("");
  private boolean started;
  private double lastDayFirst;
  private double lastMonthFirst;
  private double days;
  private double lastSeconds;

  public DateParser(@Nullable String format) {
    pattern = format == null ? null : DateTimeFormatter.ofPattern(format, Locale.ENGLISH);
  }

  public static void requireFormat(String format) {
    try {
      if (isPattern(format)) {
        new DateParser(format).seconds("");
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "data.timeFormat is "
              + quote(format)
              + ". Use a unit (ns, us, ms, s, min, h or days), or a pattern such as \"dd/MM/yyyy HH:mm:ss\".",
          e);
    }
  }

  /**
   * The seconds in the format's unit, or else in one that ends a label of the column, or else NaN.
   */
  public static double unit(@Nullable String format, List<String> labels) {
    if (format != null) {
      return UNITS.getOrDefault(format, 1.0);
    }
    for (String label : labels) {
      Matcher unit = UNIT_IN_NAME.matcher(label.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u"));
      Double seconds = unit.matches() ? UNITS.get(unit.group(1)) : null;
      if (seconds != null) {
        return seconds;
      }
    }
    return Double.NaN;
  }

  /** Whether a format is a pattern for dates, and not a unit. */
  public static boolean isPattern(@Nullable String format) {
    return format != null && !UNITS.containsKey(format);
  }

  /** Whether a cell such as 10:05 could be hours and minutes, or minutes and seconds. */
  public static boolean isAmbiguous(String cell) {
    return cell.matches("\\d{1,6}:\\d\\d");
  }

  /** The seconds since the first row's midnight, or NaN. Cells must come in the file's order. */
  public double seconds(String cell) {
    try {
      return pattern != null ? byPattern(pattern.parse(cell)) : byShape(cell);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private double byPattern(TemporalAccessor time) {
    double day = field(time, ChronoField.EPOCH_DAY, Double.NaN);
    double hours = field(time, ChronoField.HOUR_OF_DAY, field(time, ChronoField.HOUR_OF_AMPM, 0));
    double seconds =
        3600 * hours
            + 60 * field(time, ChronoField.MINUTE_OF_HOUR, 0)
            + field(time, ChronoField.SECOND_OF_MINUTE, 0)
            + field(time, ChronoField.NANO_OF_SECOND, 0) / 1e9
            - field(time, ChronoField.OFFSET_SECONDS, 0);
    return Double.isNaN(day)
        ? wrapped(seconds, time.isSupported(ChronoField.HOUR_OF_DAY) ? DAY : 3600)
        : dated(day, day, seconds);
  }

  private static double field(TemporalAccessor time, ChronoField field, double otherwise) {
    return time.isSupported(field) ? (double) time.getLong(field) : otherwise;
  }

  private double byShape(String cell) {
    if (cell.length() > 60) {
      return Double.NaN;
    }
    if (!matcher.reset(cell).matches() && !matcher.reset(RareDates.respelled(cell)).matches()) {
      Matcher duration = DURATION.matcher(cell.replace('µ', 'u'));
      return duration.matches()
          ? Double.parseDouble(duration.group(1).replace(',', '.'))
              * UNITS.getOrDefault(duration.group(2), Double.NaN)
          : Double.NaN;
    }
    boolean hasDate = matcher.start("a") >= 0;
    if (!hasDate && matcher.start("h") < 0) {
      return Double.NaN;
    }
    double fraction = number("f") / Math.pow(10, matcher.end("f") - matcher.start("f"));
    if (!hasDate && matcher.start("s") < 0 && matcher.start("f") >= 0) {
      return wrapped(60 * number("h") + number("m") + fraction, 3600);
    }
    String half = matcher.group("half");
    double hours =
        half == null ? number("h") : number("h") % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    double zone =
        (3600 * number("zh") + 60 * number("zm")) * ("-".equals(matcher.group("sign")) ? -1 : 1);
    double seconds =
        DAY * number("days") + 3600 * hours + 60 * number("m") + number("s") + fraction - zone;
    if (!hasDate) {
      return wrapped(seconds, DAY);
    }
    String a = matcher.group("a");
    String b = matcher.group("b");
    String c = matcher.group("c");
    if (a.length() == 4 && Character.isDigit(a.charAt(0))) {
      return dated(day(a, b, c), Double.NaN, seconds);
    }
    return dated(day(c, b, a), day(c, a, b), seconds);
  }

  private double number(String group) {
    String digits = matcher.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static double day(String year, String month, String day) {
    try {
      int monthNumber =
          Character.isDigit(month.charAt(0))
              ? Integer.parseInt(month)
              : 1 + MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT));
      if (!Character.isDigit(day.charAt(0)) || monthNumber < 1 || monthNumber > 12) {
        return Double.NaN;
      }
      int yearNumber = Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0);
      return (double) LocalDate.of(yearNumber, monthNumber, Integer.parseInt(day)).toEpochDay();
    } catch (DateTimeException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  private double dated(double dayFirst, double monthFirst, double seconds) {
    if (Double.isNaN(dayFirst) && Double.isNaN(monthFirst)) {
      return Double.NaN;
    }
    if (started) {
      double one = dayFirst - lastDayFirst;
      double other = monthFirst - lastMonthFirst;
      double change = Double.isNaN(one) || Math.abs(other) < Math.abs(one) ? other : one;
      // No reading fits both rows, so the time between them is not known: make it a gap.
      days += Double.isNaN(change) ? 1e4 : change;
    }
    started = true;
    lastDayFirst = dayFirst;
    lastMonthFirst = monthFirst;
    return days * DAY + seconds;
  }

  /** A clock with no date starts again at midnight, or on the hour if it shows no hours. */
  private double wrapped(double seconds, double period) {
    if (started && seconds < lastSeconds - 0.9 * period) {
      days += period / DAY;
    }
    started = true;
    lastSeconds = seconds;
    return Math.rint(days * DAY) + seconds;
  }
}
