package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a text file's columns.
 *
 * @param index its place among the grid's entries, or -1 if there is none
 * @param names as many as the row has, which need not be as many as the data has cells
 * @param matches how many of the wanted names it holds
 * @param fits whether it has a name for each column of the data
 * @param merit how much it looks like a row of names; 0 if it does not
 */
record HeaderRow(int index, List<String> names, int matches, boolean fits, int merit) {
  private static final int MOST_CANDIDATES = 100;

  /** How a row of units, or of some other setting for each channel, starts. */
  private static final Pattern SETTING =
      Pattern.compile("(?i).*(unit|scale|offset|position|attenuation|coupling|range).*");

  /**
   * Of the rows above the data, takes the one with the most wanted names, and then the one with the
   * most different names: titles, groups and units have fewer. If that leaves names unfound, rows
   * of words further down are tried too.
   */
  static HeaderRow find(
      FirstRecords grid, List<String> lines, List<String> wanted, @Nullable Boolean present) {
    HeaderRow best = new HeaderRow(-1, Collections.nCopies(grid.width(), ""), 0, true, 0);
    List<FirstRecords.Entry> entries = grid.entries();
    if (Boolean.FALSE.equals(present)) {
      return best;
    }
    int firstData = 0;
    while (firstData < entries.size() && !grid.isData(entries.get(firstData))) {
      firstData++;
    }
    int tried = 0;
    for (int i = Math.max(0, firstData - MOST_CANDIDATES); i < entries.size(); i++) {
      if (i >= firstData && (best.matches == wanted.size() || tried > 2 * MOST_CANDIDATES)) {
        break;
      }
      if (grid.isWords(entries.get(i)) || (i < firstData && namesChannels(grid, entries.get(i)))) {
        tried++;
        HeaderRow candidate = read(grid, i, lines.get(entries.get(i).line() - 1), wanted);
        candidate = candidate.placed(grid, firstData);
        if (i < firstData ? candidate.beats(best) : candidate.matches > best.matches) {
          best = candidate;
        }
      }
    }
    if (!best.fits && firstData < entries.size()) {
      return best.completed(grid, entries.get(firstData), lines, wanted);
    }
    if (best.index < 0 && firstData < entries.size()) {
      List<String> first = entries.get(firstData).cells();
      HeaderRow numeric = of(grid, firstData, first, wanted);
      if (present != null
          || countsColumns(first)
          || (!wanted.isEmpty() && numeric.matches == wanted.size())) {
        return numeric;
      }
    }
    return best;
  }

  /** Whether a record is a word and then channels that are named by numbers, as in x-axis,1,2. */
  private static boolean namesChannels(FirstRecords grid, FirstRecords.Entry entry) {
    List<String> cells = entry.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    boolean time = entry.cell(0).matches("(?i)t|.*time.*");
    return grid.isSetting(entry)
        && Set.copyOf(cells).size() == cells.size()
        && cells.stream().noneMatch(cell -> !time && cell.matches("[-+]?\\d*[.,].*"));
  }

  /** Of rows with equally many names, one just above the data wins over one among the settings. */
  private HeaderRow placed(FirstRecords grid, int firstData) {
    List<FirstRecords.Entry> entries = grid.entries();
    boolean near =
        index < firstData
            && entries.subList(index, firstData).stream().allMatch(grid::isWords)
            && firstData - index <= 3;
    String key = names.isEmpty() ? "" : names.get(0);
    boolean setting =
        (!near && SETTING.matcher(key).matches())
            || key.matches("(?i)(vertical|horizontal) (scale|offset|position)");
    boolean units = key.matches("(?i).*units?([ _].*)?");
    return new HeaderRow(
        index,
        names,
        matches,
        fits,
        merit == 0
            ? 0
            : Math.max(
                1, merit + (near ? 1 : 0) - (setting || (units && firstData - index > 1) ? 3 : 0)));
  }

  /** Allows for one column with no name: a date before its time of day, or R's quoted row names. */
  private HeaderRow completed(
      FirstRecords grid, FirstRecords.Entry row, List<String> lines, List<String> wanted) {
    int unnamed = lines.get(row.line() - 1).matches("\"\\d+\"[^\"]*") ? 0 : -1;
    for (int i = 0; i + 1 < row.cells().size(); i++) {
      if (row.cell(i + 1).contains(":")
          && !Double.isNaN(new DateParser(null).seconds(row.cell(i) + " " + row.cell(i + 1)))) {
        unnamed = i;
      }
    }
    if (unnamed < 0 || unnamed > names.size() || names.size() != grid.width() - 1) {
      return this;
    }
    List<String> all = new ArrayList<>(names);
    all.add(unnamed, "");
    return of(grid, index, all, wanted);
  }

  /** Whether a row is 0, 1, 2, …, as pandas names the columns of a bare array. */
  private static boolean countsColumns(List<String> cells) {
    int first = cells.get(0).isEmpty() ? 1 : 0;
    for (int i = first; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(i - first))) {
        return false;
      }
    }
    return cells.size() - first >= 3;
  }

  /** A header typed by hand may be separated in another way than the numbers under it. */
  private static HeaderRow read(FirstRecords grid, int index, String line, List<String> wanted) {
    HeaderRow best = of(grid, index, grid.entries().get(index).cells(), wanted);
    List<List<String>> readings = new ArrayList<>();
    if (!best.fits || best.matches < wanted.size()) {
      for (char separator : FirstRecords.SEPARATORS) {
        readings.add(split(line, separator));
      }
      readings.add(
          split(line.strip().replaceFirst("^[#%]+\\s*", "").replaceAll("\\s{2,}", "\t"), '\t'));
      readings.add(split(line.replaceFirst("^[\\s#%;!/]*(\\w+:\\s)?", ""), grid.separator()));
      readings.add(joinWords(split(line, ' '), wanted));
    }
    for (List<String> names : readings) {
      HeaderRow other = of(grid, index, names, wanted);
      if (names.size() == grid.width()
          && (other.matches > best.matches
              || (!best.fits && other.matches == best.matches && other.matches > 0))) {
        best = other;
      }
    }
    return best;
  }

  private static List<String> split(String line, char separator) {
    if (line.length() >= LogTable.MOST_COLUMNS) {
      return List.of();
    }
    CellCursor cells = CellCursor.of(line, separator, "");
    return cells.advance() ? cells.texts() : List.of();
  }

  /**
   * Puts names with spaces together again: wanted ones, and words followed by a unit or a number.
   */
  private static List<String> joinWords(List<String> words, List<String> wanted) {
    Set<String> folded = new HashSet<>();
    wanted.forEach(name -> folded.add(ColumnNames.fold(name)));
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < words.size()) {
      int to = Math.min(words.size(), from + 6);
      while (to > from + 1
          && !folded.contains(ColumnNames.fold(String.join("", words.subList(from, to))))) {
        to--;
      }
      while (to < words.size() && words.get(to).matches("\\d+|[(\\[].*")) {
        to++;
      }
      names.add(String.join(" ", words.subList(from, to)));
      from = to;
    }
    return names;
  }

  private static HeaderRow of(
      FirstRecords grid, int index, List<String> names, List<String> wanted) {
    boolean fits =
        grid.separator() == ' '
            ? names.size() == grid.width()
            : names.size() >= grid.requiredWidth();
    Set<String> distinct = new HashSet<>();
    grid.usedColumns().stream()
        .filter(column -> column < names.size())
        .map(names::get)
        .forEach(distinct::add);
    distinct.remove("");
    int merit = 2 * distinct.size() > grid.usedColumns().size() ? 2 * distinct.size() : 0;
    return new HeaderRow(index, names, new ColumnNames(names).count(wanted), fits, merit);
  }

  private boolean beats(HeaderRow other) {
    if (matches != other.matches) {
      return matches > other.matches;
    }
    if (matches > 0 && fits != other.fits) {
      return fits;
    }
    return fits && merit > other.merit;
  }
}
