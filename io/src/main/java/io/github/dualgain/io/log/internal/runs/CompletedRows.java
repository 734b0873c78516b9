package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.OnChange;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A loop's rows with those that its log only implies: the rest before the first, and the repeats of
 * values that are written only when they change.
 */
final class CompletedRows implements LogTable.Rows {
  /** A value that is held for more steps than this is a gap after all. */
  private static final int LONGEST_HOLD = 100_000;

  private final LogTable.Rows source;
  private final List<Double> inputBefore;
  private final OptionalDouble heldStep;
  private final double step;

  /** Whether the first row is one of rest that shares its time with the first move. */
  private final boolean restsAtZero;

  CompletedRows(
      LogTable.Rows source, List<LogRow> first, List<Double> inputBefore, double usualStep) {
    this.source = source;
    this.inputBefore = inputBefore;
    heldStep =
        OnChange.step(
            first.stream().mapToDouble(row -> row.time).toArray(),
            first.stream().mapToDouble(row -> row.state[0]).toArray());
    step = heldStep.orElse(usualStep);
    restsAtZero =
        first.size() > 3
            && first.get(0).time == first.get(1).time
            && first.get(2).time > first.get(1).time
            && first.get(3).time > first.get(2).time
            && !Arrays.equals(first.get(0).input, first.get(1).input);
  }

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
    return new Pass(source.open());
  }

  private final class Pass implements LogTable.Cursor {
    private final LogTable.Cursor cursor;
    private final LogRow next = new LogRow(selection());
    private final LogRow last = new LogRow(selection());
    private boolean waiting;
    private boolean started;

    Pass(LogTable.Cursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean read(LogRow row) {
      waiting = waiting || cursor.read(next);
      if (!waiting) {
        return false;
      } else if (next.kind != LogRow.Kind.WHOLE) {
        waiting = false;
        return give(next, row);
      } else if (!started) {
        started = true;
        give(next, last);
        waiting = !inputBefore.isEmpty() && !restsAtZero;
        last.time -= waiting || restsAtZero ? step : 0;
        for (int j = 0; j < inputBefore.size(); j++) {
          last.input[j] = inputBefore.get(j);
        }
        return give(last, row);
      }
      double steps = (next.time - last.time) / step;
      if (heldStep.isEmpty()
          || !(steps > 0 && steps < LONGEST_HOLD)
          || Double.compare(next.run, last.run) != 0) {
        waiting = false;
        give(next, last);
        return give(last, row);
      }
      // Of the rows that fall into one step, the last one holds.
      double time = last.time + step;
      while (waiting
          && next.kind == LogRow.Kind.WHOLE
          && next.time < time + step / 2
          && next.time > time - step) {
        give(next, last);
        waiting = cursor.read(next);
      }
      last.time = time;
      return give(last, row);
    }

    private boolean give(LogRow from, LogRow into) {
      into.copyFrom(from);
      into.line = from.line;
      return true;
    }

    @Override
    public List<String> remarks() {
      return Stream.concat(cursor.remarks().stream(), heldStep.stream().mapToObj(OnChange::remark))
          .toList();
    }

    @Override
    public void close() {
      cursor.close();
    }
  }
}
