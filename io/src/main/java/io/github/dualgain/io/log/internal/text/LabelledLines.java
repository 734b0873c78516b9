package io.github.dualgain.io.log.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites lines such as {@code T1:21.5,Q1:40}, as serial plotters take them, into plain rows. */
final class LabelledLines extends Reader {
  static final char SEPARATOR = ';';

  private static final int LONGEST_LINE = 10_000;
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![^\\s,;|])(\\p{L}[^\\s,;|:=]{0,60}+) ?[:=] *+((?:[^\\s,;|:=]++(?![:=])(?:,\\d++)?)?)");

  private final LineReader source;
  private final BufferedReader lines;
  private final Map<String, Integer> columns = new HashMap<>();
  private String row = "";
  private int position;
  private long line;

  LabelledLines(LineReader source, List<String> labels) {
    this.source = source;
    lines = new BufferedReader(source);
    labels.forEach(label -> columns.put(label, columns.size()));
  }

  /** The labels that most of these lines have; none unless there are at least two. */
  static List<String> labels(List<String> lines) {
    List<String> tried =
        lines.subList(Math.max(0, lines.size() - 40), lines.size()).stream()
            .filter(text -> !text.isBlank())
            .toList();
    Map<String, Integer> counts = new LinkedHashMap<>();
    NumberParser numbers = new NumberParser();
    for (String text : tried) {
      if (text.length() < LONGEST_LINE && (text.contains(":") || text.contains("="))) {
        Matcher pair = PAIR.matcher(text);
        while (pair.find()) {
          counts.merge(pair.group(1), numbers.isNumber(pair.group(2)) ? 1 : 0, Integer::sum);
        }
      }
    }
    List<String> labels =
        counts.keySet().stream()
            .filter(label -> 2 * counts.getOrDefault(label, 0) > tried.size())
            .toList();
    return labels.size() < 2 ? List.of() : labels;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (position == row.length()) {
      String text = lines.readLine();
      if (text == null) {
        return -1;
      }
      row = rewrite(text) + (++line == source.unfinishedLine() ? "" : "\n");
      position = 0;
    }
    int count = Math.min(length, row.length() - position);
    row.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** A label that comes twice means two lines run together, which an extra cell then shows. */
  private String rewrite(String text) {
    String[] cells = new String[columns.size() + 1];
    Arrays.fill(cells, "");
    int filled = 0;
    Matcher pair = PAIR.matcher(text.length() < LONGEST_LINE ? text : "");
    while (pair.find()) {
      Integer column = columns.get(pair.group(1));
      if (column != null) {
        int at = cells[column].isEmpty() ? column : columns.size();
        cells[at] = pair.group(2).replace("\"", "");
        filled = Math.max(filled, at + 1);
      }
    }
    if (filled == 0) {
      return text.isBlank() || text.startsWith("#") ? "" : "text";
    }
    return String.join(String.valueOf(SEPARATOR), Arrays.copyOf(cells, filled));
  }
}
