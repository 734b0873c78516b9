package io.github.dualgain.io.log.internal.merge;

import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.text.NumberParser;
import io.github.dualgain.io.log.internal.text.TextRecords;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table in which each row fills only some columns, as when each message of a robot has a
 * row.
 */
final class AlternateRows {
  /** On fewer values it can be chance that a column never shares a row with another. */
  private static final int FEWEST = 5;

  private AlternateRows() {}

  /**
   * Such a table has a signal that hardly ever shares a row with the one that has the most values.
   */
  static Optional<LogTable> of(TextTable table, List<String> wanted) {
    int width = table.header().size();
    List<List<String>> cells = IntStream.range(0, width).mapToObj(table::texts).toList();
    int rows = cells.get(0).size();
    List<Integer> gappy =
        IntStream.range(0, width)
            .filter(i -> cells.get(i).stream().anyMatch(NumberParser::isMissing))
            .boxed()
            .toList();
    if (gappy.size() < 2) {
      return Optional.empty();
    }
    List<BitSet> filled = gappy.stream().map(i -> filled(table.sample(i))).toList();
    BitSet fullest = Collections.max(filled, Comparator.comparingInt(BitSet::cardinality));
    boolean apart =
        10 * fullest.cardinality() > rows
            && filled.stream().anyMatch(other -> isApart(other, fullest));
    // The wanted columns may be whole, though others are not.
    ColumnNames names = new ColumnNames(table.header());
    boolean whole =
        wanted.size() > 1
            && wanted.stream()
                .flatMap(name -> names.find(name).stream())
                .noneMatch(gappy::contains);
    return apart && !whole ? Optional.of(read(table, gappy)) : Optional.empty();
  }

  private static boolean isApart(BitSet one, BitSet other) {
    BitSet shared = (BitSet) one.clone();
    shared.and(other);
    return one.cardinality() >= FEWEST && 10 * shared.cardinality() < one.cardinality();
  }

  private static BitSet filled(double[] sample) {
    BitSet filled = new BitSet();
    IntStream.range(0, sample.length).filter(k -> !Double.isNaN(sample[k])).forEach(filled::set);
    return filled;
  }

  /** With no time, a sample ends where a column that has gaps is filled again. */
  private static LogTable read(TextTable table, List<Integer> gappy) {
    int time = Merging.timeColumn(table, new FirstRows(table));
    int width = table.header().size();
    Scratch scratch = new Scratch();
    List<TimedSignal> signals =
        Stream.generate(() -> new TimedSignal(scratch)).limit(width).toList();

    Lines untimed = new Lines();
    BitSet inSample = new BitSet();
    long[] samples = {0};
    TextRecords.scan(
        table,
        time,
        record -> {
          if (time == ColumnSelection.NONE
              && gappy.stream().anyMatch(i -> inSample.get(i) && !Double.isNaN(record.value(i)))) {
            samples[0]++;
            inSample.clear();
          }
          double seconds = time == ColumnSelection.NONE ? (double) samples[0] : record.time();
          boolean lost = false;
          for (int i = 0; i < width; i++) {
            double value = i == time || record.isEmpty(i) ? Double.NaN : record.value(i);
            lost |= !Double.isNaN(value) && Double.isNaN(seconds);
            if (!Double.isNaN(value + seconds)) {
              signals.get(i).add(seconds, value, record.line());
              inSample.set(i);
            } else if (Double.isNaN(value) && i != time && !record.isEmpty(i)) {
              signals.get(i).unread(record.text(i), record.line());
            }
          }
          if (lost) {
            untimed.add(record.line());
          }
        });
    return new MergedTable(
        table, table.header(), signals, time, Merging.skipped(untimed, "a time"));
  }
}
