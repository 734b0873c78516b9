package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.internal.guess.LateInputs;
import io.github.dualgain.io.log.internal.guess.NameHints;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.List;
import us.hebi.matlab.mat.types.Sink;

/** One file as a log. */
public final class FileLog implements Log {
  private final String file;
  private final LogTable.Rows rows;
  private final int inputShift;
  private final SampleTiming.Usual usual;
  private final List<String> doubts = new ArrayList<>();

  /** Chooses a table's columns, and looks at their first rows. */
  public FileLog(String file, LogTable table, ColumnRequest request) {
    this.file = file;
    inputShift = table.format().inputShift();
    LogTable.Rows all = table.select(request);
    NameHints.unusedRunColumn(table, all.selection()).ifPresent(doubts::add);
    if (table.isExperiment()) {
      rows = all;
    } else {
      LogTable.Rows used = new UnusedRows(all);
      rows = new RepeatedRows(used, firstRows(used));
    }
    List<LogRow> first = firstRows(rows);
    usual =
        rows.selection().time() == ColumnSelection.NONE
            ? new SampleTiming.Usual(Double.NaN, false, Double.NaN)
            : SampleTiming.probe(file, rows.selection(), first);
    if (inputShift == 0 && !table.isExperiment() && LateInputs.areIn(first)) {
      doubts.add(
          "the inputs seem to be logged one row late: the next row's inputs explain each step, and its own row's do not. A row should hold the inputs that are applied after its measurement. If it holds those that led to it, set data.inputShift to 1.");
    }
  }

  @Override
  public List<String> stateNames() {
    return rows.selection().stateNames();
  }

  @Override
  public List<String> inputNames() {
    return rows.selection().inputNames();
  }

  @Override
  public Summary replay(Sink sink) {
    if (inputShift == 0) {
      return split(sink);
    }
    InputShift shift = new InputShift(sink, inputShift, inputNames().size());
    Summary summary = split(shift);
    shift.endRun();
    return summary;
  }

  private Summary split(Sink sink) {
    return new RunSplitter(file, rows, new SampleTiming(file, rows.noun(), usual), sink)
        .replay(doubts);
  }

  /** The first rows that have all their cells, and a time if there is such a column. */
  private static List<LogRow> firstRows(LogTable.Rows rows) {
    List<LogRow> first = new ArrayList<>();
    boolean timed = rows.selection().time() != ColumnSelection.NONE;
    try (LogTable.Cursor cursor = rows.open()) {
      LogRow row = new LogRow(rows.selection());
      while (first.size() <= LogTable.SAMPLED_ROWS && cursor.read(row)) {
        if (row.kind == LogRow.Kind.WHOLE && !(timed && Double.isNaN(row.time))) {
          first.add(row);
          row = new LogRow(rows.selection());
        }
      }
    }
    return first;
  }
}
