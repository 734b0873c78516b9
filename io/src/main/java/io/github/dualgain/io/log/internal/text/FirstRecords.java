package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.log.internal.table.DateParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The first lines of a text file, split into cells, and the shape that most of its rows have. */
final class FirstRecords {
  /** In the order of preference where several explain a file equally well. */
  static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  /** Spaces must explain this many times the digits that tabs, semicolons or bars do. */
  private static final double LEAD_OF_SPACES = 1.5;

  /** Lines are scored in stretches, since single ones could all fall on a remark between rows. */
  private static final int STRETCH = 8;

  private static final int SCORED_STRETCHES = 5;
  private static final int SHAPING_ROWS = 200;

  /** A record, and the line where it starts. */
  record Entry(int line, List<String> cells, boolean comment) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final NumberParser numbers = new NumberParser();
  private final List<Entry> entries = new ArrayList<>();
  private final char separator;
  private final int width;
  private final List<Integer> numericColumns = new ArrayList<>();
  private final List<Integer> usedColumns = new ArrayList<>();
  private final boolean wordsMarkSettings;

  /** The words that start several rows in a row, as no setting does. */
  private final Set<String> labels = new HashSet<>();

  private final double regularity;

  FirstRecords(List<String> lines, char separator, String file) {
    this.separator = separator;
    CellCursor cells = CellCursor.of(String.join("\n", lines), separator, file);
    while (cells.advance()) {
      if (cells.filled() > 0) {
        entries.add(new Entry((int) cells.line(), cells.texts(), cells.isComment()));
      }
    }
    // From the end, since what is not data mostly stands at the start.
    Map<Integer, List<Entry>> byWidth = new HashMap<>();
    List<Entry> usual = List.of();
    int seen = 0;
    for (int i = entries.size() - 1; i >= 0 && seen < SHAPING_ROWS; i--) {
      Entry entry = entries.get(i);
      if (!entry.comment() && numberCount(entry) >= 2) {
        seen++;
        List<Entry> alike =
            byWidth.computeIfAbsent(entry.cells().size(), size -> new ArrayList<>());
        alike.add(entry);
        usual = alike.size() >= usual.size() ? alike : usual;
      }
    }
    regularity = usual.size() / Math.max(1.0, seen);
    width = usual.isEmpty() ? 0 : usual.get(0).cells().size();
    for (int i = 2; i < entries.size(); i++) {
      String key = entries.get(i).cell(0);
      if (key.equals(entries.get(i - 1).cell(0)) && key.equals(entries.get(i - 2).cell(0))) {
        labels.add(key);
      }
    }
    int labelled = 0;
    for (Entry entry : usual) {
      labelled += startsWithLetter(entry) ? 1 : 0;
    }
    for (int column = 0; column < width; column++) {
      int values = 0;
      int filled = 0;
      for (Entry entry : usual) {
        values += isValue(entry.cell(column)) ? 1 : 0;
        filled += entry.cell(column).isEmpty() ? 0 : 1;
      }
      if (2 * values >= usual.size()) {
        numericColumns.add(column);
      }
      if (8 * filled >= usual.size()) {
        usedColumns.add(column);
      }
    }
    // Some oscilloscopes put their settings beside the first samples, in columns of their own.
    wordsMarkSettings =
        2 * labelled < usual.size()
            && usedColumns.stream().anyMatch(column -> column < 2)
            && numericColumns.stream().anyMatch(column -> column < 3);
  }

  /** Splits lines at the separator that leaves the most digits in cells that are numbers. */
  static FirstRecords detect(List<String> lines, String file) {
    List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
    List<String> scored = new ArrayList<>();
    for (int end = filled.size(); end > 0; end -= STRETCH + filled.size() / SCORED_STRETCHES) {
      scored.addAll(filled.subList(Math.max(0, end - STRETCH), end));
    }
    char best = ',';
    long bestScore = 0;
    for (char candidate : SEPARATORS) {
      long score = score(scored, candidate, file);
      // Spaces also cut the numbers out of names and notes. A comma may be a decimal mark.
      double lead = candidate == ' ' && best != ',' ? LEAD_OF_SPACES : 1;
      if (score > lead * bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    FirstRecords grid = new FirstRecords(lines, best, file);
    if (best == '\t' && grid.regularity < 0.9) {
      // Tabs that only align the columns come in runs of any length.
      FirstRecords aligned = new FirstRecords(lines, ' ', file);
      return aligned.regularity > 0.99 ? aligned : grid;
    }
    return grid;
  }

  private static long score(List<String> lines, char separator, String file) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      if (line.indexOf(separator) >= 0 || (separator == ' ' && line.indexOf('\t') >= 0)) {
        boolean open = (line.length() - line.replace("\"", "").length()) % 2 == 1;
        text.append(open ? line.replace("\"", "") : line).append('\n');
      }
    }
    NumberParser numbers = new NumberParser();
    CellCursor cells = CellCursor.of(text.toString(), separator, file);
    long digits = 0;
    while (cells.advance()) {
      for (int i = 0; cells.filled() > 1 && !cells.isComment() && i < cells.count(); i++) {
        if (Quantities.isValue(cells.text(i), numbers)) {
          for (int at = cells.start(i); at < cells.end(i); at++) {
            digits += Character.isDigit(cells.buffer()[at]) ? 1 : 0;
          }
        }
      }
    }
    return digits;
  }

  char separator() {
    return separator;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The usual number of cells in a row of numbers; 0 if there is no such row. */
  int width() {
    return width;
  }

  /** The cells up to the last that usually holds a number. Those after it may be left off. */
  int requiredWidth() {
    return numericColumns.isEmpty() ? width : numericColumns.get(numericColumns.size() - 1) + 1;
  }

  /** Whether a record has numbers in most of the usual places. */
  boolean isData(Entry entry) {
    return !isSetting(entry) && hasValues(entry);
  }

  /** The same, even if it starts with a word. */
  boolean hasValues(Entry entry) {
    int count = 0;
    for (int column : numericColumns) {
      count += isValue(entry.cell(column)) ? 1 : 0;
    }
    return !entry.comment()
        && entry.cells().size() >= requiredWidth()
        && 2 * count > numericColumns.size();
  }

  /** Whether a record starts with a word, as a setting does, where the rows of data do not. */
  boolean isSetting(Entry entry) {
    String key = entry.cell(0);
    return wordsMarkSettings
        && startsWithLetter(entry)
        && !NumberParser.isMissing(key)
        && !labels.contains(key)
        && !isValue(key)
        && !isDate(key);
  }

  /** The columns that are filled in more than a few rows. */
  List<Integer> usedColumns() {
    return usedColumns;
  }

  /** Whether a record has at least as many words as numbers, as titles and units do. */
  boolean isWords(Entry entry) {
    int words = 0;
    for (String cell : entry.cells()) {
      words += NumberParser.isMissing(cell) ? 0 : numbers.isNumber(cell) ? -1 : 1;
    }
    return entry.comment() || (words >= 0 && !isData(entry));
  }

  /** Whether a record under the header is still part of it. The only number among units is 1. */
  boolean isCaption(Entry entry) {
    if (entry.comment() || entry.cells().size() < requiredWidth()) {
      return isWords(entry);
    }
    List<String> rest =
        entry.cells().stream()
            .filter(cell -> cell.equals("-") || !(cell.equals("1") || NumberParser.isMissing(cell)))
            .toList();
    return isSetting(entry)
        || (!rest.isEmpty()
            && rest.stream().noneMatch(numbers::isNumber)
            && !(isData(entry) && rest.stream().anyMatch(this::isValue))
            && !isDate(entry.cell(0)));
  }

  private static boolean startsWithLetter(Entry entry) {
    return !entry.cell(0).isEmpty() && Character.isLetter(entry.cell(0).charAt(0));
  }

  private boolean isValue(String cell) {
    return Quantities.isValue(cell, numbers);
  }

  private static boolean isDate(String cell) {
    return cell.indexOf(':') > 0 && !Double.isNaN(new DateParser(null).seconds(cell));
  }

  /** A date counts as one, since a historian's row has only one number beside it. */
  private int numberCount(Entry entry) {
    int count = 0;
    for (int i = 0; i < entry.cells().size() && count < 2; i++) {
      count += isValue(entry.cell(i)) ? 1 : 0;
    }
    return count == 1 && entry.cells().stream().anyMatch(FirstRecords::isDate) ? 2 : count;
  }
}
