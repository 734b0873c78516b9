package io.github.dualgain.io.log.internal.runs;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.TimeScale;
import org.jspecify.annotations.Nullable;

/** The rows between data.from and data.to. */
final class PartOfLog extends FilteredRows {
  private final boolean timed;
  private final double from;
  private final double to;

  /** Takes each end as it was written, or null. */
  PartOfLog(
      String file,
      LogTable table,
      LogTable.Rows source,
      @Nullable String from,
      @Nullable String to) {
    super(source);
    timed = source.selection().time() != ColumnSelection.NONE;
    this.from =
        from == null ? Double.NEGATIVE_INFINITY : place(file, table, source, "data.from", from);
    this.to = to == null ? Double.POSITIVE_INFINITY : place(file, table, source, "data.to", to);
    try (LogTable.Cursor cursor = open()) {
      if (!cursor.read(new LogRow(selection()))) {
        throw new BadInputException(
            file
                + ": no row lies between data.from and data.to. Give them "
                + (timed
                    ? "as values of " + selection().describe(selection().time())
                    : "as rows, counted from 1")
                + ", the earlier one first.");
      }
    }
  }

  private double place(String file, LogTable table, LogTable.Rows source, String key, String text) {
    int column = source.selection().time();
    boolean dates =
        timed && (table.holdsDates(column) || DateParser.isPattern(table.format().timeFormat()));
    boolean number = text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    double value =
        number
            ? Double.parseDouble(text)
            : dates ? new DateParser(table.format().timeFormat()).seconds(text) : Double.NaN;
    if (Double.isNaN(value)) {
      throw new BadInputException(
          file
              + ": "
              + key
              + " is "
              + quote(text)
              + ". Give "
              + (timed
                  ? "a time as the log writes it."
                  : "a row, since the log has no time column."));
    }
    return timed && !dates
        ? TimeScale.of(table, column, table.labels(column), source.statedSampleTime())
            .seconds(value, 0)
        : value;
  }

  @Override
  Filter filter() {
    double[] at = {timed ? Double.NEGATIVE_INFINITY : 0};
    return row -> {
      boolean sample = row.kind != LogRow.Kind.BARE && row.kind != LogRow.Kind.HEADER;
      at[0] = !timed ? at[0] + (sample ? 1 : 0) : Double.isNaN(row.time) ? at[0] : row.time;
      return at[0] < from - Math.ulp(from) * 4 || at[0] > to + Math.ulp(to) * 4;
    };
  }

  @Override
  String warning(String lines) {
    return "";
  }
}
