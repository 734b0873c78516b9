package io.github.dualgain.io.log.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rewrites lines such as {@code T1:21.5,Q1:40}, as serial plotters take them, into plain rows. The
 * values of a sample may also stand on several lines, which then come in a cycle.
 */
final class LabelledLines extends LineFilter {
  static final char SEPARATOR = ';';

  private static final int LONGEST_LINE = 10_000;
  private static final int TRIED_LINES = 200;

  /**
   * A label, perhaps with a number and a unit; a Teleplot stamp, which is passed over; a value; its
   * unit.
   */
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![^\\s,;|>])([\\p{L}@][^\\s,;|:=]{0,60}+(?: \\d{1,3})?(?: [(\\[][^\\s:=]{1,12})?) ?[:=][ \\t]*+(?:\\d++:(?=[-\\d]))?"
              + "((?:[^\\s,;|:=§]++(?![:=])(?:,\\d++)?(?: [\\p{L}°%]{1,4}+(?=[,;|\\t]|$))?)?)");

  /** A line that is only a name and a value. */
  private static final Pattern LONE_PAIR =
      Pattern.compile("\\s*(\\p{L}[\\w./]{0,60})[,;\\t ]+([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)\\s*");

  /**
   * The labels of a text, in the order of a sample.
   *
   * @param cyclic whether a sample takes several lines
   */
  record Labels(List<String> names, boolean cyclic) {}

  private final Map<String, Integer> columns = new HashMap<>();
  private final boolean cyclic;
  private final String[] cells;
  private int filled;

  /** The lines that the unwritten row has taken. */
  private int taken;

  LabelledLines(LineReader source, Labels labels) {
    super(source);
    labels.names().forEach(label -> columns.put(label, columns.size()));
    cyclic = labels.cyclic();
    cells = new String[columns.size() + 1];
    Arrays.fill(cells, "");
  }

  /** The labels that recur in the last of these lines; none unless there are at least two. */
  static Labels labels(List<String> lines) {
    List<String> tried = lines.subList(Math.max(0, lines.size() - TRIED_LINES), lines.size());
    // Most logs end in plain rows, and are spared the search.
    if (hardlyHaveLetters(tried)) {
      return new Labels(List.of(), false);
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    NumberParser numbers = new NumberParser();
    int labelled = 0;
    int others = 0;
    for (String text : tried) {
      List<Map.Entry<String, String>> pairs = pairs(text);
      pairs.removeIf(pair -> !Quantities.isValue(pair.getValue(), numbers));
      pairs.forEach(pair -> counts.merge(pair.getKey(), 1, Integer::sum));
      labelled += pairs.isEmpty() ? 0 : 1;
      others += pairs.isEmpty() && text.chars().anyMatch(Character::isDigit) ? 1 : 0;
    }
    int most = counts.values().stream().reduce(0, Math::max);
    counts.values().removeIf(count -> 2 * count <= most);
    boolean cyclic = 3 * most < 2 * labelled;
    // Rows of plain numbers may have remarks between them, and their settings above.
    if (counts.size() < 2 || labelled <= (cyclic ? 4 : 1) * others || (cyclic && most < 3)) {
      return new Labels(List.of(), false);
    }
    return new Labels(inOrder(lines, counts.keySet(), cyclic), cyclic);
  }

  @Override
  String rewrite(String text) {
    List<Map.Entry<String, String>> pairs = pairs(text);
    pairs.removeIf(pair -> !columns.containsKey(pair.getKey()));
    if (pairs.isEmpty() && (!cyclic || taken == 0)) {
      return cyclic || text.isBlank() || text.startsWith("#") ? "\n" : "text\n";
    }
    boolean restarts = !pairs.isEmpty() && columns.getOrDefault(pairs.get(0).getKey(), 0) < filled;
    String before = restarts ? rest() : "";
    for (Map.Entry<String, String> pair : pairs) {
      int column = columns.getOrDefault(pair.getKey(), 0);
      // A label that comes twice means two lines run together, which an extra cell then shows.
      int at = cells[column].isEmpty() ? column : columns.size();
      cells[at] = pair.getValue().replace("\"", "");
      filled = Math.max(filled, at + 1);
    }
    taken++;
    return cyclic ? before : rest();
  }

  @Override
  String rest() {
    int count = cyclic && taken > 0 ? Math.max(filled, columns.size()) : filled;
    String row =
        String.join(String.valueOf(SEPARATOR), Arrays.copyOf(cells, count)) + "\n".repeat(taken);
    Arrays.fill(cells, "");
    filled = 0;
    taken = 0;
    return row;
  }

  /**
   * A capture may start in the middle of a cycle. Then a line between the samples, or else the
   * time, shows where one begins.
   */
  private static List<String> inOrder(List<String> lines, Set<String> labels, boolean cyclic) {
    Set<String> seen = new LinkedHashSet<>();
    Map<String, Integer> afterBreak = new HashMap<>();
    boolean broken = false;
    for (String text : lines.subList(0, cyclic ? lines.size() : 0)) {
      List<String> here =
          pairs(text).stream().map(Map.Entry::getKey).filter(labels::contains).toList();
      if (broken && !here.isEmpty()) {
        afterBreak.merge(here.get(0), 1, Integer::sum);
      }
      broken = here.isEmpty();
      seen.addAll(here);
    }
    seen.addAll(labels);
    List<String> order = new ArrayList<>(seen);
    afterBreak.values().removeIf(count -> count < 3);
    Stream<String> starts =
        afterBreak.size() == 1
            ? afterBreak.keySet().stream()
            : order.subList(0, cyclic ? order.size() - 1 : 0).stream()
                .filter(label -> label.matches("(?i)t|ms|millis|time.*"));
    Collections.rotate(order, -order.indexOf(starts.findFirst().orElse(order.get(0))));
    return List.copyOf(order);
  }

  private static boolean hardlyHaveLetters(List<String> lines) {
    int lettered = 0;
    for (String text : lines) {
      int at = 0;
      while (at < text.length() && text.charAt(at) < 'A') {
        at++;
      }
      lettered += at < text.length() ? 1 : 0;
    }
    return lettered <= lines.size() / 10;
  }

  private static List<Map.Entry<String, String>> pairs(String text) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    boolean marked = text.indexOf(':') >= 0 || text.indexOf('=') >= 0;
    if (text.length() < LONGEST_LINE && !text.startsWith("#")) {
      Matcher pair = (marked ? PAIR : LONE_PAIR).matcher(text);
      while (marked ? pair.find() : pairs.isEmpty() && pair.matches()) {
        pairs.add(Map.entry(pair.group(1), pair.group(2)));
      }
    }
    return qualified(pairs);
  }

  /**
   * A label that stands once in each of several sections, such as a printer's heaters, gets its
   * section's name.
   */
  private static List<Map.Entry<String, String>> qualified(List<Map.Entry<String, String>> pairs) {
    if (pairs.stream().filter(pair -> pair.getValue().isEmpty()).count() < 2) {
      return pairs;
    }
    List<Map.Entry<String, String>> named = new ArrayList<>();
    String section = "";
    for (Map.Entry<String, String> pair : pairs) {
      section = pair.getValue().isEmpty() ? pair.getKey() + "." : section;
      boolean repeated =
          pairs.stream().filter(other -> other.getKey().equals(pair.getKey())).count() > 1;
      named.add(repeated ? Map.entry(section + pair.getKey(), pair.getValue()) : pair);
    }
    return named;
  }
}
