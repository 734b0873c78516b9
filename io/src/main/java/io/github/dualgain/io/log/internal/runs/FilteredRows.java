package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The rows of a table without some that are no evidence. A warning gives their lines. */
abstract class FilteredRows implements LogTable.Rows {
  private final LogTable.Rows source;

  FilteredRows(LogTable.Rows source) {
    this.source = source;
  }

  /** Tells which rows to leave out. It sees each row of one pass, in order. */
  interface Filter {
    boolean drops(LogRow row);

    default void close() {}
  }

  abstract Filter filter();

  /** Empty if the user asked for it. */
  abstract String warning(String lines);

  @Override
  public ColumnSelection selection() {
    return source.selection();
  }

  @Override
  public String noun() {
    return source.noun();
  }

  @Override
  public OptionalDouble statedSampleTime() {
    return source.statedSampleTime();
  }

  @Override
  public LogTable.Cursor open() {
    LogTable.Cursor cursor = source.open();
    Filter filter = filter();
    Lines dropped = new Lines();
    return new LogTable.Cursor() {
      @Override
      public boolean read(LogRow row) {
        while (cursor.read(row)) {
          if (!filter.drops(row)) {
            return true;
          }
          dropped.add(row.line);
        }
        return false;
      }

      @Override
      public List<String> remarks() {
        List<String> remarks = new ArrayList<>(cursor.remarks());
        if (dropped.count() > 0 && !warning("").isEmpty()) {
          remarks.add(warning(dropped.describe(noun())));
        }
        return remarks;
      }

      @Override
      public void close() {
        cursor.close();
        filter.close();
      }
    };
  }
}
