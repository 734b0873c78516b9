package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.TimeScale;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** How the time column of a text file is read, as numbers or as dates. */
final class TimeCells {
  private final int column;
  private final @Nullable String pattern;
  private final boolean dates;
  private final char decimal;
  private final TimeScale scale;

  /**
   * Refuses a column whose cells are no times. With {@link ColumnSelection#NONE}, each time is NaN.
   */
  TimeCells(TextTable table, int column, String described) {
    this.column = column;
    ColumnNotation notation = table.notation();
    String format = table.format().timeFormat();
    boolean none = column == ColumnSelection.NONE;
    dates =
        !none
            && (DateParser.isPattern(format)
                || (format == null
                    && (notation.holdsDates(column) || !notation.holdsNumbers(column))));
    if (dates) {
      notation.requireDates(column, described);
    }
    pattern = dates ? format : null;
    decimal = none || dates ? '.' : notation.decimal(column, described);
    scale =
        none
            ? TimeScale.SECONDS
            : TimeScale.of(table, column, table.labels(column), table.statedSampleTime());
  }

  boolean holdsDates() {
    return dates;
  }

  char decimal() {
    return decimal;
  }

  TimeScale scale() {
    return scale;
  }

  /** The seconds of the record at which a cursor stands. Records must come in order. */
  DoubleSupplier of(CellCursor cells) {
    if (column == ColumnSelection.NONE) {
      return () -> Double.NaN;
    }
    NumberParser numbers = new NumberParser();
    DateParser clock = dates ? new DateParser(pattern) : null;
    return () ->
        scale.seconds(
            clock != null
                ? clock.seconds(cells.text(column))
                : numbers.parse(cells, column, decimal),
            scale.fraction() == ColumnSelection.NONE
                ? 0
                : numbers.parse(cells, scale.fraction(), '.'));
  }
}
