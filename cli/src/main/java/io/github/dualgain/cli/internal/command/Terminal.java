package io.github.dualgain.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays text out for a terminal. */
public final class Terminal {
  private Terminal() {}

  /** A path as one word of a command line. */
  public static String word(Path path) {
    return word(path.toString());
  }

  /** Any text as one word. Double quotes suit every shell, unless the text has its own. */
  public static String word(String text) {
    if (text.matches("[\\w./\\\\:+=-]+")) {
      return text;
    }
    return text.matches("[^\"$`]*") ? '"' + text + '"' : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Aligns rows of cells. The first row is the heading, and the others may be shorter. */
  public static String table(List<List<String>> rows) {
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
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\r\\n\\t]]", "?");
  }
}
