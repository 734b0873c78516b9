package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows of zeros at the end of a log, as an array that was made too long has them. A
 * second cursor goes ahead over each stretch of zeros, to see whether anything follows.
 */
final class UnusedRows extends FilteredRows {
  private final LogTable.Rows source;

  UnusedRows(LogTable.Rows source) {
    super(source);
    this.source = source;
  }

  @Override
  Filter filter() {
    return new Lookahead();
  }

  @Override
  String warning(String lines) {
    return "every signal is 0 in "
        + lines
        + ", up to the end, as in the unused rows of a preallocated array. They are no evidence, and are left out.";
  }

  private static boolean isZero(LogRow row) {
    for (int i = 0; i < row.state.length + row.input.length; i++) {
      double value = row.get(i);
      if (value != 0 && (i < row.state.length || !Double.isNaN(value))) {
        return false;
      }
    }
    return true;
  }

  private final class Lookahead implements Filter {
    private final LogRow ahead = new LogRow(selection());
    private LogTable.@Nullable Cursor scout;
    private long seen;
    private long scouted;
    private boolean used;
    private boolean ended;

    @Override
    public boolean drops(LogRow row) {
      seen++;
      if (!isZero(row)) {
        used |= !Double.isNaN(row.state[0]);
        return false;
      }
      if (used && !ended && scouted < seen) {
        // One last row of zeros may well be a sample, unless its time is 0 too.
        ended = nothingFollows() && (scouted > seen || row.time == 0);
      }
      return ended;
    }

    private boolean nothingFollows() {
      if (scout == null) {
        scout = source.open();
      }
      while (scout.read(ahead)) {
        if (++scouted > seen
            && !isZero(ahead)
            && ahead.kind != LogRow.Kind.BARE
            && ahead.kind != LogRow.Kind.TEXT) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void close() {
      if (scout != null) {
        scout.close();
      }
    }
  }
}
