package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.List;

/**
 * One pass that turns a file's rows into runs, and notes what is wrong with them. It stays one row
 * behind the file, because the last row of a run needs no inputs.
 */
final class RunSplitter {
  private final String file;
  private final LogTable.Rows rows;
  private final Log.Sink sink;
  private final SampleTiming timing;
  private final boolean timed;
  private final boolean labelled;
  private final Lines missing = new Lines();
  private final Lines cut = new Lines();
  private final Lines broken = new Lines();
  private final Lines words = new Lines();
  private final Lines unlabelled = new Lines();
  private final Lines headers = new Lines();
  private final Lines bare = new Lines();
  private LogRow held;
  private boolean holding;
  private double label = Double.NaN;
  private long labels;
  private long samples;

  /** The first of the rows of bare separators since the last sample, or 0. */
  private long bareLine;

  RunSplitter(String file, LogTable.Rows rows, SampleTiming timing, Log.Sink sink) {
    this.file = file;
    this.rows = rows;
    this.timing = timing;
    this.sink = sink;
    timed = rows.selection().time() != ColumnSelection.NONE;
    labelled = rows.selection().run() != ColumnSelection.NONE;
    held = new LogRow(rows.selection());
  }

  Log.Summary replay(List<String> doubts) {
    List<String> warnings = new ArrayList<>(doubts);
    sink.startRun(file);
    try (LogTable.Cursor cursor = rows.open()) {
      LogRow row = new LogRow(rows.selection());
      while (cursor.read(row)) {
        if (isSample(row)) {
          row = take(row);
        }
      }
      release(true, true, true);
      describe(warnings);
      warnings.addAll(cursor.remarks());
    }
    warnings.addAll(timing.warnings());
    return new Log.Summary(
        timed ? timing.sampleTime() : rows.statedSampleTime(),
        warnings.stream().map(text -> file + ": " + text).toList());
  }

  /** Where there is a time column, it tells whether a stray line took a sample's place. */
  private boolean isSample(LogRow row) {
    if (row.kind == LogRow.Kind.BARE) {
      bareLine = bareLine == 0 ? row.line : bareLine;
      return false;
    } else if (row.kind == LogRow.Kind.HEADER) {
      if (!timed && !labelled) {
        headers.add(row.line);
      }
      return false;
    } else if (row.kind == LogRow.Kind.TEXT) {
      words.add(row.line);
      return !timed;
    }
    if (bareLine > 0 && !timed && (!labelled || row.run == label)) {
      bare.add(bareLine);
    }
    bareLine = 0;
    return true;
  }

  /** Holds a row back, and returns the one that is free to be filled. */
  private LogRow take(LogRow row) {
    if (row.kind == LogRow.Kind.BROKEN || row.kind == LogRow.Kind.TEXT) {
      row.clearValues();
      row.time = Double.NaN;
      row.run = Double.NaN;
    }
    boolean hasLabel = !Double.isNaN(row.run);
    boolean newRun = hasLabel && row.run != label;
    if (newRun) {
      timing.restart();
    }
    boolean follows = timing.follows(row.time, row.line);
    release(newRun || !follows, false, hasLabel && !newRun);
    if (holding && (newRun || !follows)) {
      sink.startRun(file);
    }
    label = hasLabel ? row.run : label;
    labels += hasLabel ? 1 : 0;
    samples++;
    LogRow free = held;
    held = row;
    holding = true;
    return free;
  }

  private void release(boolean endsRun, boolean endsFile, boolean labelGoesOn) {
    if (!holding) {
      return;
    }
    LogRow.Kind kind = held.kind;
    // A label on a run's first row only is fine. Where most rows have one, its lack leaves a doubt.
    boolean lacksLabel =
        labelled && Double.isNaN(held.run) && 3 * labels > 2 * samples && !labelGoesOn;
    if (kind == LogRow.Kind.BROKEN) {
      broken.add(held.line);
    } else if (kind == LogRow.Kind.CUT || (kind == LogRow.Kind.STATES_ONLY && !endsRun)) {
      cut.add(held.line);
      if (!endsFile || lacksLabel || (timed && Double.isNaN(held.time))) {
        held.clearValues();
      }
    } else if (kind != LogRow.Kind.TEXT) {
      if (lacksLabel) {
        unlabelled.add(held.line);
        held.clearValues();
      } else if (timed && Double.isNaN(held.time)) {
        missing.add(held.line);
        held.clearValues();
      } else if (hasNaN(held.state) || (!endsRun && hasNaN(held.input))) {
        missing.add(held.line);
      }
    }
    sink.clock(held.time);
    sink.row(held.state, held.input, held.line);
  }

  private static boolean hasNaN(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  private void describe(List<String> warnings) {
    String dropped = ". The steps that need it are left out.";
    add(warnings, "a cell is empty, NaN or not a number in ", missing, dropped);
    add(warnings, "the row is cut short in ", cut, ". The steps that need the rest are left out.");
    add(warnings, "the row has too many cells, or is commented out, in ", broken, dropped);
    add(warnings, "the run is not given in ", unlabelled, dropped);
    add(
        warnings,
        "there is text in place of a row in ",
        words,
        timed ? ". It is skipped." : ". It is skipped, with any step across it.");
    add(
        warnings,
        "the header is repeated in ",
        headers,
        ". The run is taken to go on; if a new one starts there, split the file, or set data.run or data.time.");
    add(
        warnings,
        "there is an empty row in ",
        bare,
        ". The run is taken to go on; if a sample is missing there, write NaN in its cells.");
  }

  private void add(List<String> warnings, String before, Lines lines, String after) {
    if (lines.count() > 0) {
      warnings.add(before + lines.describe(rows.noun()) + after);
    }
  }
}
