package io.github.dualgain.io.internal.export;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** The lines of the tables that are written: commas, UTF-8, and every double exact. */
public final class Csv {
  private Csv() {}

  public static String header(List<String> names) {
    return names.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  /** Appends numbers to a line that may have begun. */
  public static StringBuilder append(StringBuilder line, double[] values) {
    for (double value : values) {
      line.append(line.isEmpty() ? "" : ",").append(value);
    }
    return line;
  }

  public static byte[] bytes(CharSequence text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** An apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String cell(String name) {
    String text = name.replaceAll("\\R", " ");
    if (text.strip().matches("[-=+@].*")) {
      text = "'" + text;
    }
    return text.matches("[^,;\t\"#]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
