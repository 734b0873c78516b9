package io.github.dualgain.io.log.internal.runs;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.guess.LateInputs;
import io.github.dualgain.io.log.internal.guess.NameHints;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Sink;

/** One file as a log. */
public final class FileLog implements Log {
  private final String file;
  private final LogTable.Rows rows;
  private final int inputShift;
  private final SampleTiming.Usual usual;
  private final List<String> doubts = new ArrayList<>();

  /**
   * How a file's rows are used.
   *
   * @param from data.from as it was written, or null
   * @param to data.to, likewise
   * @param loop whether they are a loop's
   */
  public record Use(
      @Nullable String from, @Nullable String to, List<Double> inputBefore, boolean loop) {}

  /** Chooses a table's columns, and looks at their first rows. */
  public FileLog(String file, LogTable table, ColumnRequest request, Use use) {
    this.file = file;
    inputShift = table.format().inputShift();
    LogTable.Rows all = table.select(request);
    unreadExperiment(table, all.selection()).ifPresent(doubts::add);
    if (use.loop
        && all.selection().time() == ColumnSelection.NONE
        && all.statedSampleTime().isEmpty()
        && !table.isExperiment()) {
      int clock = new FirstRows(table).time();
      if (clock != ColumnSelection.NONE && !all.selection().isChosen(clock)) {
        doubts.add(
            all.selection().describe(clock)
                + " seems to be the time, but data.time is not set. So every time is in rows, and gaps cannot be seen.");
      }
    }
    NameHints.unusedRunColumn(table, all.selection()).ifPresent(doubts::add);
    if (table.isExperiment()) {
      rows = all;
    } else {
      LogTable.Rows used = new UnusedRows(all);
      used =
          use.from == null && use.to == null
              ? used
              : new PartOfLog(file, table, used, use.from, use.to);
      used = new RepeatedRows(used, firstRows(used));
      List<LogRow> opening = firstRows(used);
      rows =
          use.loop
              ? new CompletedRows(used, opening, use.inputBefore, usual(used, opening).interval())
              : used;
    }
    List<LogRow> first = firstRows(rows);
    usual = usual(rows, first);
    if (inputShift == 0 && !table.isExperiment() && LateInputs.areIn(first, use.loop)) {
      doubts.add(
          "the inputs seem to be logged one row late: the next row's inputs explain each step, and its own row's do not. A row should hold the inputs that are applied after its measurement. If it holds those that led to it, set data.inputShift to 1.");
    }
  }

  private SampleTiming.Usual usual(LogTable.Rows of, List<LogRow> first) {
    return of.selection().time() == ColumnSelection.NONE
        ? new SampleTiming.Usual(Double.NaN, false, Double.NaN)
        : SampleTiming.probe(file, of.selection(), first);
  }

  /** Names a data object of a MATLAB file from which no column was chosen. */
  private static Optional<String> unreadExperiment(LogTable table, ColumnSelection chosen) {
    Map<String, Boolean> read = new LinkedHashMap<>();
    for (int i = 0; i < table.header().size(); i++) {
      if (table.statedInput(i).isPresent() && table.header().get(i).contains(".")) {
        read.merge(
            table.header().get(i).replaceFirst("\\.[^.]*$", ""),
            chosen.isChosen(i),
            Boolean::logicalOr);
      }
    }
    return read.entrySet().stream()
        .filter(object -> !object.getValue())
        .findFirst()
        .map(
            object ->
                "the data in "
                    + quote(object.getKey())
                    + " are not read. To use them too, save them as a file of their own, or merge them into one object.");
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
