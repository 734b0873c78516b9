package io.github.dualgain.io.log.internal.guess;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table whose sample starts shortly before its first move, for a log that opens with a long rest.
 *
 * @param samples those of the columns that hold numbers
 */
public record LaterSample(LogTable table, Map<Integer, double[]> samples) implements LogTable {
  /** The sample keeps this many rows of rest. */
  private static final int REST = SAMPLED_ROWS / 10;

  /** Empty if no column that is still in the first rows ever moves. */
  public static Optional<LogTable> of(LogTable table, FirstRows first) {
    List<Integer> columns =
        IntStream.range(0, first.width()).filter(first::isSignal).boxed().toList();
    if (columns.size() < 2
        || columns.size() > Log.MOST_COLUMNS
        || table.sample(columns.get(0)).length < SAMPLED_ROWS / 2) {
      return Optional.empty();
    }
    List<ColumnRequest.Wanted> wanted =
        columns.stream().map(i -> new ColumnRequest.Wanted("data", null, i + 1)).toList();
    Deque<double[]> kept = new ArrayDeque<>();
    boolean moved = false;
    Rows rows =
        table.select(
            new ColumnRequest(wanted.subList(0, 1), wanted.subList(1, wanted.size()), null, null));
    try (Cursor cursor = rows.open()) {
      LogRow row = new LogRow(rows.selection());
      while (kept.size() < SAMPLED_ROWS && cursor.read(row)) {
        if (row.kind == LogRow.Kind.WHOLE) {
          kept.add(IntStream.range(0, columns.size()).mapToDouble(row::get).toArray());
          moved |=
              IntStream.range(0, columns.size())
                  .anyMatch(
                      k ->
                          !first.series(columns.get(k)).varies()
                              && Math.abs(row.get(k) - first.figures(columns.get(k)).getMax()) > 0);
          if (!moved && kept.size() > REST) {
            kept.remove();
          }
        }
      }
    }
    Map<Integer, double[]> samples = new HashMap<>();
    IntStream.range(0, columns.size())
        .forEach(
            k ->
                samples.put(
                    columns.get(k), kept.stream().mapToDouble(values -> values[k]).toArray()));
    return moved ? Optional.of(new LaterSample(table, samples)) : Optional.empty();
  }

  @Override
  public double[] sample(int column) {
    double[] own = table.sample(column);
    return samples.getOrDefault(
        column,
        Arrays.copyOf(own, Math.min(own.length, samples.values().iterator().next().length)));
  }

  @Override
  public List<String> header() {
    return table.header();
  }

  @Override
  public boolean holdsDates(int column) {
    return table.holdsDates(column);
  }

  @Override
  public ReadOptions format() {
    return table.format();
  }

  @Override
  public Optional<Boolean> statedInput(int column) {
    return table.statedInput(column);
  }

  @Override
  public Rows select(ColumnRequest request) {
    return table.select(request);
  }
}
