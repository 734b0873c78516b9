package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.List;

/** One file as a log. */
public final class FileLog implements Log {
  private final String file;
  private final LogTable.Rows rows;
  private final SampleTiming.Usual usual;

  private final List<String> doubts;

  public FileLog(String file, LogTable.Rows rows, List<String> doubts) {
    this.file = file;
    this.rows = rows;
    this.doubts = doubts;
    usual =
        rows.selection().time() == ColumnSelection.NONE
            ? new SampleTiming.Usual(Double.NaN, false, Double.NaN)
            : SampleTiming.probe(file, rows);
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
    return new RunSplitter(file, rows, new SampleTiming(file, rows.noun(), usual), sink)
        .replay(doubts);
  }
}
