package io.github.dualgain.io.log.internal.merge;

import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sees whether the rows of a table are samples, and merges them into samples if they are not. */
public final class Merging {
  private Merging() {}

  /** The table itself if its rows are samples. The wanted names tell which columns matter. */
  public static LogTable samplesOf(TextTable table, List<String> wanted) {
    if (table.isExperiment() || table.isFullOfNumbers()) {
      return table;
    }
    boolean asColumns =
        wanted.size() > 2 && new ColumnNames(table.header()).count(wanted) == wanted.size();
    return (asColumns ? Optional.<LogTable>empty() : TagRows.of(table))
        .or(() -> AlternateRows.of(table, wanted))
        .orElse(table);
  }

  /** Such a time rises unevenly, so one with no name is the first full column that seldom falls. */
  static int timeColumn(TextTable table, FirstRows rows) {
    for (int i = -1; i < table.header().size(); i++) {
      int column = i < 0 ? rows.time() : i;
      double[] values = column == ColumnSelection.NONE ? new double[0] : table.sample(column);
      long known = Arrays.stream(values).filter(Double::isFinite).count();
      long rising =
          IntStream.range(1, values.length).filter(k -> values[k] > values[k - 1]).count();
      long falling =
          IntStream.range(1, values.length).filter(k -> values[k] < values[k - 1]).count();
      boolean steady =
          Math.max(rising, falling) > 20 * Math.min(rising, falling)
              && rising + falling > values.length / 50;
      if (known > 0.9 * values.length && (i < 0 || (steady && column != rows.run()))) {
        return column;
      }
    }
    return ColumnSelection.NONE;
  }

  static List<String> skipped(Lines lines, String lacking) {
    return lines.count() == 0
        ? List.of()
        : List.of(
            lacking + " is missing in " + lines.describe("line") + ". Such rows are left out.");
  }
}
