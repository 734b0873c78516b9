package io.github.dualgain.cli;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Rate;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers, tables and paths as a summary shows them, whatever the locale. */
final class Text {
  static final String NONE = "-";

  private Text() {}

  static String number(double value) {
    return Double.isFinite(value) ? Numbers.brief(value) : Double.isNaN(value) ? NONE : "infinite";
  }

  static String number(OptionalDouble value) {
    return number(value.orElse(Double.NaN));
  }

  /** Two digits and an exponent, for errors. */
  static String small(double value) {
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%.1e", value);
  }

  static String percent(double share) {
    return Numbers.brief(100 * share) + "%";
  }

  /** A rate with its 95% interval. */
  static String rate(Rate rate) {
    return Numbers.percent(rate.value())
        + " ("
        + Numbers.percent(rate.low())
        + " to "
        + Numbers.percent(rate.high())
        + ")";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Values with their names: {@code T1 40, T2 35}. */
  static String named(List<String> names, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> names.get(i) + " " + number(values[i]))
        .collect(Collectors.joining(", "));
  }

  /** A path as one word of a command line. */
  static String word(Path path) {
    String text = path.toString();
    return text.matches("[\\w./\\\\:+-]+") ? text : '"' + text + '"';
  }

  /** Aligns rows of cells. The first row is the heading, and the others may be shorter. */
  static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int j = 0; j < row.size(); j++) {
        widths[j] = Math.max(widths[j], row.get(j).length());
      }
    }
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(j -> row.get(j) + " ".repeat(widths[j] - row.get(j).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** Replaces control characters, so that a name from a log cannot steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\r\\n\\t]]", "?");
  }
}
