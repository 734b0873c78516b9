package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Leaves out rows that were written twice. A time column proves it. Without one, rows must repeat
 * in a pattern, or far more often than the signals' resolution explains.
 */
final class RepeatedRows extends FilteredRows {
  /** On fewer changes of value, a pattern of repeats can be chance. */
  private static final int FEWEST_CHANGES = 20;

  private static final double BEYOND_CHANCE = 20;

  /** How many copies of a row, at most, follow it. */
  private final long copies;

  RepeatedRows(LogTable.Rows source, List<LogRow> first) {
    super(source);
    List<LogRow> distinct = new ArrayList<>();
    List<Integer> lengths = new ArrayList<>();
    int coarse = 0;
    for (int k = 0, start = 0; k < first.size(); k++) {
      if (k + 1 == first.size() || !repeats(first.get(k + 1), first.get(k))) {
        coarse += k + 1 < first.size() && first.get(k + 1).time == first.get(k).time ? 1 : 0;
        distinct.add(first.get(k));
        lengths.add(k + 1 - start);
        start = k + 1;
      }
    }
    if (source.selection().time() != ColumnSelection.NONE && coarse <= distinct.size() / 50) {
      copies = Long.MAX_VALUE;
    } else {
      copies =
          distinct.size() < FEWEST_CHANGES
              ? 0
              : copies(lengths.subList(1, lengths.size() - 1), distinct);
    }
  }

  @Override
  Filter filter() {
    LogRow before = new LogRow(selection());
    before.kind = LogRow.Kind.BARE;
    long[] left = {0};
    return row -> {
      if (left[0] > 0 && repeats(row, before)) {
        left[0]--;
        return true;
      }
      before.copyFrom(row);
      left[0] = copies;
      return false;
    };
  }

  @Override
  String warning(String lines) {
    return "rows are written twice, at " + lines + ". A copy is no evidence, so it is left out.";
  }

  private static boolean repeats(LogRow row, LogRow before) {
    return Double.compare(row.time, before.time) == 0
        && row.kind == LogRow.Kind.WHOLE
        && before.kind == LogRow.Kind.WHOLE
        && Double.compare(row.run, before.run) == 0
        && row.hasValuesOf(before)
        && !Double.isNaN(row.state[0]);
  }

  /** From the lengths of the stretches of equal rows. */
  private static int copies(List<Integer> lengths, List<LogRow> distinct) {
    int shortest = Collections.min(lengths);
    int longest = Collections.max(lengths);
    boolean multiples = lengths.stream().allMatch(length -> length % shortest == 0);
    // Noise-free steps also hold for multiples of one length, but for long ones.
    if (multiples && shortest > 1 && shortest <= 3) {
      return shortest - 1;
    }
    long found = lengths.stream().filter(length -> length > 1).count();
    double expected = distinct.size();
    LogRow shape = distinct.get(0);
    for (int i = 0; i < shape.state.length + shape.input.length; i++) {
      expected *= chanceOfRepeat(distinct, i);
    }
    return longest <= 2 && found + 1 > BEYOND_CHANCE * expected ? 1 : 0;
  }

  /** A signal keeps its value about as often as it takes its smallest step, or more often. */
  private static double chanceOfRepeat(List<LogRow> rows, int signal) {
    double[] steps = new double[rows.size() - 1];
    double smallest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < steps.length; k++) {
      steps[k] = Math.abs(rows.get(k + 1).get(signal) - rows.get(k).get(signal));
      smallest = steps[k] > 0 ? Math.min(smallest, steps[k]) : smallest;
    }
    int small = 0;
    for (double step : steps) {
      small += step > 1.5 * smallest ? 0 : 1;
    }
    return (double) small / steps.length;
  }
}
