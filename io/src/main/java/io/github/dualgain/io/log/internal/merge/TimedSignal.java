package io.github.dualgain.io.log.internal.merge;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.io.log.internal.table.DoubleList;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.OnChange;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.text.NumberParser;
import io.github.dualgain.loops.identification.LoopData;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The samples of one signal, each with its own time and line. A list with the newest first is read
 * from its end.
 */
final class TimedSignal {
  private final Scratch scratch;
  private final DoubleList times;
  private final DoubleList values;
  private final DoubleList lines;

  /** The steps back in time, less those forward. */
  private int falling;

  /** Cells with digits that are no number, and the first of them. */
  private int foreign;

  private String firstForeign = "";

  TimedSignal(Scratch scratch) {
    this.scratch = scratch;
    times = new DoubleList(scratch);
    values = new DoubleList(scratch);
    lines = new DoubleList(scratch);
  }

  void add(double time, double value, long line) {
    falling += size() == 0 ? 0 : Double.compare(times.get(size() - 1), time);
    times.add(time);
    values.add(value);
    lines.add((double) line);
  }

  /** Takes note of a cell that gave no value. */
  void unread(String cell, long line) {
    if (NumberParser.isForeign(cell) && foreign++ == 0) {
      firstForeign = "line " + line + " has " + quote(cell);
    }
  }

  /** An example, if so many cells have another notation that skipping them would bias a fit. */
  Optional<String> foreignNotation() {
    return NumberParser.isOftenForeign(foreign, size())
        ? Optional.of(firstForeign)
        : Optional.empty();
  }

  int size() {
    return times.size();
  }

  double time(int sample) {
    return times.get(place(sample));
  }

  double value(int sample) {
    return values.get(place(sample));
  }

  long line(int sample) {
    return (long) lines.get(place(sample));
  }

  /** The median of the first steps forward in time; infinite if there is none. */
  double step() {
    double[] steps =
        IntStream.range(1, Math.min(size(), LogTable.SAMPLED_ROWS))
            .mapToDouble(k -> time(k) - time(k - 1))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.POSITIVE_INFINITY : steps[(steps.length - 1) / 2];
  }

  /**
   * Follows this signal along another, which gives the rows.
   *
   * @param held whether a value lasts until the next, as an input's does
   */
  Follower along(TimedSignal clock, boolean held) {
    return new Follower(clock, held);
  }

  /** The step on which to hold it, if it is written only when it changes. */
  OptionalDouble heldStep() {
    int[] first = IntStream.range(0, Math.min(size(), LogTable.SAMPLED_ROWS)).toArray();
    return OnChange.step(
        Arrays.stream(first).mapToDouble(this::time).toArray(),
        Arrays.stream(first).mapToDouble(this::value).toArray());
  }

  /** Each value held until the next, in even steps. */
  TimedSignal held(double step) {
    TimedSignal even = new TimedSignal(scratch);
    int sample = 0;
    for (int k = 0; k <= LoopData.MOST_ROWS && time(0) + k * step <= time(size() - 1); k++) {
      double time = time(0) + k * step;
      while (sample + 1 < size() && time(sample + 1) < time + step / 2) {
        sample++;
      }
      even.add(time, value(sample), line(sample));
    }
    return even;
  }

  private int place(int sample) {
    return falling > 0 ? size() - 1 - sample : sample;
  }

  /** One pass. Where time starts again, a run ends, and runs are matched in their order. */
  final class Follower {
    private final TimedSignal clock;
    private final boolean held;
    private final double half;

    /** A signal with about as many samples as there are rows has lost one where it has none. */
    private final boolean regular;

    private int sample = -1;
    private int run;
    private int clockRun;

    private Follower(TimedSignal clock, boolean held) {
      this.clock = clock;
      this.held = held;
      half = 0.5001 * clock.step();
      regular = size() >= 0.9 * clock.size();
    }

    /**
     * The value for a row: the nearest measurement, or the input that holds in the middle of the
     * step. Rows come in order.
     */
    double at(int row) {
      double time = clock.time(row);
      clockRun += row > 0 && time < clock.time(row - 1) ? 1 : 0;
      while (sample + 1 < size()) {
        double next = time(sample + 1);
        int nextRun = run + (sample >= 0 && next < time(sample) ? 1 : 0);
        boolean nearer =
            held
                || sample < 0
                || run < clockRun
                || Math.abs(next - time) <= Math.abs(time(sample) - time);
        if (nextRun > clockRun || (nextRun == clockRun && (next > time + half || !nearer))) {
          break;
        }
        run = nextRun;
        sample++;
      }
      boolean fresh =
          sample >= 0
              && run == clockRun
              && ((held && !regular) || time - time(sample) <= (held ? 1.5 : 1) * half);
      return fresh ? value(sample) : Double.NaN;
    }
  }
}
