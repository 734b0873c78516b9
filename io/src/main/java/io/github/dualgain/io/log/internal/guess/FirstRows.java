package io.github.dualgain.io.log.internal.guess;

import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The first rows of a table, without copies and unused rows, and the columns that give time and
 * runs.
 */
public final class FirstRows {
  private final List<NameHints> names;
  private final List<Series> columns = new ArrayList<>();
  private final Set<Integer> clocks = new HashSet<>();
  private final LogTable table;
  private final int rows;
  private final int fullest;
  private int time = ColumnSelection.NONE;
  private int run = ColumnSelection.NONE;

  /** Takes the table's sample of each column. */
  public FirstRows(LogTable table) {
    this.table = table;
    names = table.header().stream().map(NameHints::new).toList();
    List<double[]> samples = IntStream.range(0, names.size()).mapToObj(table::sample).toList();
    int[] kept = evidence(samples);
    rows = kept.length;
    double best = 0;
    for (int i = 0; i < names.size(); i++) {
      double[] sample = samples.get(i).clone();
      double part = TimeScale.fractionUnit(table, i);
      for (int k = 0; part > 0 && k < Math.min(sample.length, samples.get(i + 1).length); k++) {
        sample[k] += part * samples.get(i + 1)[k];
      }
      if (part > 0) {
        clocks.add(i + 1);
      }
      Series column =
          new Series(
              Arrays.stream(kept)
                  .mapToDouble(k -> k < sample.length ? sample[k] : Double.NaN)
                  .toArray());
      NameHints name = names.get(i);
      boolean dates = table.holdsDates(i);
      double rank = clocks.contains(i) ? 0 : timeRank(name, column, dates || part > 0);
      if (rank > best) {
        best = rank;
        time = i;
      }
      boolean labels =
          name.isRun()
              || (name.isBlank()
                  && i == 0
                  && rank == 0
                  && column.numbersRuns()
                  && names.size() > 3);
      run = labels && run == ColumnSelection.NONE ? i : run;
      if (dates
          || labels
          || (name.isCounter() && column.ticks())
          || (rank > 0 && (name.isTime() || name.inputScore() == 0 || column.counts()))) {
        clocks.add(i);
      }
      columns.add(clocks.contains(i) ? column : column.withoutErrorCodes());
    }
    clocks.add(time);
    fullest = columns.stream().mapToInt(Series::count).max().orElse(0);
  }

  /** How many rows there are. */
  public int count() {
    return rows;
  }

  /** The position of the time column from 0, or {@link ColumnSelection#NONE}. */
  public int time() {
    return time;
  }

  /** The position of the column that labels runs, or {@link ColumnSelection#NONE}. */
  public int run() {
    return run;
  }

  /**
   * A column's least, greatest and mean value, apart from error codes; NaN if it has no numbers.
   */
  public DoubleSummaryStatistics figures(int column) {
    return columns.get(column).figures();
  }

  int width() {
    return columns.size();
  }

  NameHints name(int column) {
    return names.get(column);
  }

  /** Whether the file itself says that a column is an input; empty if it says nothing. */
  Optional<Boolean> statedInput(int column) {
    return table.statedInput(column);
  }

  Series series(int column) {
    return columns.get(column);
  }

  /** Whether a column has numbers in most rows, and is no time, counter or label. */
  public boolean isSignal(int column) {
    return !clocks.contains(column)
        && series(column).count() > fullest / 4
        && !name(column).isBookkeeping();
  }

  /** The rows that follow from the one before, and in which all these columns are known. */
  int[] steps(List<Integer> signals) {
    double[] times = time == ColumnSelection.NONE ? new double[rows] : series(time).filled();
    double[] labels =
        run == ColumnSelection.NONE || series(run).count() == 0
            ? new double[rows]
            : series(run).filled();
    return IntStream.range(1, rows)
        .filter(k -> times[k] >= times[k - 1] && labels[k] == labels[k - 1])
        .filter(k -> signals.stream().allMatch(i -> series(i).has(k) && series(i).has(k - 1)))
        .toArray();
  }

  /**
   * 0 for a column that is no time. One that is named so beats any other, and an index comes last.
   */
  private static double timeRank(NameHints name, Series column, boolean dates) {
    if (!column.varies()) {
      return 0;
    } else if (dates
        || (name.isSurelyTime() && column.share(-1) < 0.25 * column.share(1))
        || (name.isTime() && column.ticks())) {
      // Of a date and a time of day, or a coarse stamp and a fine one, the finer.
      return 4 + Math.rint(4 * column.share(1)) + (column.ticks() ? 1 : 0);
    } else if (!column.ticks() || name.isCounter()) {
      return name.isTime() && column.share(1) > 0.98 ? 1 : 0;
    }
    return name.inputScore() != 0 && !column.counts() && !name.is("x")
        ? 0.5
        : column.counts() ? 2 : 3;
  }

  /** The rows before any zeros at the end, and only one of each if most are written twice. */
  private static int[] evidence(List<double[]> samples) {
    int length = samples.stream().mapToInt(sample -> sample.length).max().orElse(0);
    // A time or an index may have been filled in beforehand.
    List<double[]> signals =
        samples.stream()
            .filter(sample -> sample.length == length && !new Series(sample).ticks())
            .toList();
    int end = length;
    while (end > 0 && isZero(signals, end - 1)) {
      end--;
    }
    end = end == 0 || end == length - 1 ? length : end;
    int[] distinct =
        IntStream.range(0, end)
            .filter(
                k ->
                    k == 0
                        || signals.stream()
                            .anyMatch(sample -> Double.compare(sample[k], sample[k - 1]) != 0))
            .toArray();
    long pairs =
        IntStream.range(1, distinct.length).filter(i -> distinct[i] - distinct[i - 1] == 2).count();
    return pairs > 0.8 * distinct.length ? distinct : IntStream.range(0, end).toArray();
  }

  private static boolean isZero(List<double[]> samples, int row) {
    return samples.stream().noneMatch(sample -> Math.abs(sample[row]) > 0);
  }
}
