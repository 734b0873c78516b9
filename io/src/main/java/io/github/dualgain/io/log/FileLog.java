package io.github.dualgain.io.log;

import io.github.dualgain.identification.Log;
import java.util.List;

/** One file as a log. */
final class FileLog implements Log {
  private final String file;
  private final Table.Rows rows;
  private final Timing.Usual usual;

  private final List<String> doubts;

  FileLog(String file, Table table, LogLayout layout) {
    this.file = file;
    rows = table.select(layout);
    doubts = Roles.unusedRunColumn(table, rows.selection()).stream().toList();
    usual =
        rows.selection().time() == Selection.NONE
            ? new Timing.Usual(Double.NaN, false, Double.NaN)
            : Timing.probe(file, rows);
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
    return new Runs(file, rows, new Timing(file, rows.noun(), usual), sink).replay(doubts);
  }
}
