package io.github.dualgain.io.log.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the sample time among the settings that an instrument writes above its table. */
final class StatedInterval {
  private static final String UNIT = "[nuµm]?s(?:ec(?:onds?)?)?|min|[kMG]?(?:Hz|Sa?/s|SPS)";
  private static final Pattern SETTING =
      Pattern.compile(
          "(?<![\\w.])(?:(?<interval>(?:sampl(?:e|ing)|scan|log(?:ging)?)[ _]?(?:interval|period|time)|delta[ _]?[xt]|[xt][ _]?inc(?:rement)?|increment|hresolution|dt)|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?))"
              + " ?(?:[(\\[](?<before>"
              + UNIT
              + ")[)\\]])?[\\s\":=,;]+(?:analog:|ch\\d:)?(?<number>[-+]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?+)(?![\\d:./])[ \\t,;\"]?(?<after>(?:"
              + UNIT
              + ")\\b)?(?![a-z])",
          Pattern.CASE_INSENSITIVE);

  private StatedInterval() {}

  /**
   * In seconds. An interval counts before a rate, which may be that of the instrument's converter.
   */
  static OptionalDouble in(List<String> lines, char separator) {
    OptionalDouble fromRate = OptionalDouble.empty();
    for (String line : lines) {
      Matcher setting =
          SETTING.matcher(separator == ',' ? line : line.replaceAll("(?<=\\d),(?=\\d)", "."));
      if (line.length() < 2000 && setting.find()) {
        String unit =
            Objects.toString(setting.group("after"), Objects.toString(setting.group("before"), ""));
        double value = Double.parseDouble(setting.group("number")) * scale(unit);
        if (value > 0 && Double.isFinite(value) && Double.isFinite(1 / value)) {
          if (setting.group("interval") != null) {
            return OptionalDouble.of(value);
          }
          // A rate that is given in seconds is an interval.
          boolean seconds = unit.matches("(?i)[nuµm]?s(ec.*)?|min");
          fromRate = OptionalDouble.of(seconds ? value : 1 / value);
        }
      }
    }
    return fromRate;
  }

  /** A setting may also be a column, with its value in the row under the header. */
  static OptionalDouble under(List<String> names, List<String> caption) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.min(names.size(), caption.size()); i++) {
      lines.add(names.get(i) + "=" + caption.get(i));
    }
    return in(lines, ';');
  }

  private static double scale(String unit) {
    if (unit.equalsIgnoreCase("min")) {
      return 60;
    }
    return switch (unit.isEmpty() ? ' ' : unit.charAt(0)) {
      case 'n' -> 1e-9;
      case 'u', 'µ' -> 1e-6;
      case 'm' -> 1e-3;
      case 'k', 'K' -> 1e3;
      case 'M' -> 1e6;
      case 'G' -> 1e9;
      default -> 1;
    };
  }
}
