package io.github.dualgain.io.log.internal.merge;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.OnChange;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.TimeScale;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Signals with times of their own, as a table. The chosen state with the fewest samples gives the
 * rows. Each other state gives its nearest sample, and each input the one that holds in the middle
 * of the step.
 */
final class MergedTable implements LogTable {
  private final TextTable source;
  private final List<String> header;
  private final List<TimedSignal> signals;
  private final int time;
  private final List<String> remarks;
  private final TimedSignal usualClock;

  /**
   * Takes a name and a signal for each column.
   *
   * @param time the position of the time column, whose signal is not read, or {@link
   *     ColumnSelection#NONE}
   */
  MergedTable(
      TextTable source,
      List<String> header,
      List<TimedSignal> written,
      int time,
      List<String> remarks) {
    this.source = source;
    this.header = header;
    this.time = time;
    // Only the signal that changes most can be a measurement. An input is held in any case.
    TimedSignal fullest = Collections.max(written, Comparator.comparingInt(TimedSignal::size));
    OptionalDouble step = fullest.heldStep();
    signals =
        written.stream()
            .map(
                signal ->
                    step.isPresent() && signal.heldStep().isPresent()
                        ? signal.held(step.getAsDouble())
                        : signal)
            .toList();
    this.remarks =
        Stream.of(
                source.remarks().stream(),
                remarks.stream(),
                step.stream().mapToObj(OnChange::remark))
            .flatMap(part -> part)
            .toList();
    int most = signals.stream().mapToInt(TimedSignal::size).max().orElse(0);
    List<TimedSignal> bySize =
        signals.stream()
            .filter(signal -> signal.size() >= most / 20)
            .sorted(Comparator.comparingInt(TimedSignal::size))
            .toList();
    usualClock = bySize.get(bySize.size() / 2);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public double[] sample(int column) {
    TimedSignal.Follower signal = signals.get(column).along(usualClock, true);
    return IntStream.range(0, Math.min(SAMPLED_ROWS, usualClock.size()))
        .mapToDouble(column == time ? usualClock::time : signal::at)
        .toArray();
  }

  @Override
  public boolean holdsDates(int column) {
    return column == time;
  }

  @Override
  public ReadOptions format() {
    return source.format();
  }

  @Override
  public Rows select(ColumnRequest request) {
    ColumnSelection selection = new ColumnSelection(source.name(), header, request);
    for (int i = 0; i < selection.size(); i++) {
      if (signals.get(selection.value(i)).size() == 0) {
        throw new BadInputException(
            source.name()
                + ": "
                + selection.describe(selection.value(i))
                + " holds no signal. Choose another column.");
      }
      Optional<String> foreign = signals.get(selection.value(i)).foreignNotation();
      if (foreign.isPresent()) {
        throw new BadInputException(
            source.name()
                + ": "
                + foreign.get()
                + " in "
                + selection.describe(selection.value(i))
                + ", and many of its cells are not numbers. Save it as plain numbers such as -1234.5, in one unit.");
      }
    }
    return new MergedRows(selection);
  }

  private final class MergedRows implements Rows {
    private final ColumnSelection selection;
    private final TimedSignal clock;

    MergedRows(ColumnSelection selection) {
      this.selection = selection;
      List<TimedSignal> states =
          IntStream.range(0, selection.states())
              .mapToObj(i -> signals.get(selection.value(i)))
              .toList();
      int fewest = states.stream().mapToInt(TimedSignal::size).min().orElseThrow();
      // Of states that differ only by lost samples, the first gives the rows.
      clock =
          states.stream().filter(state -> state.size() < 1.2 * fewest).findFirst().orElseThrow();
    }

    @Override
    public ColumnSelection selection() {
      return selection;
    }

    @Override
    public String noun() {
      return "line";
    }

    @Override
    public Cursor open() {
      List<TimedSignal.Follower> values =
          IntStream.range(0, selection.size())
              .mapToObj(i -> signals.get(selection.value(i)).along(clock, i >= selection.states()))
              .toList();
      IntToDoubleFunction runs = column(selection.run(), true);
      IntToDoubleFunction times =
          selection.time() == time && time != ColumnSelection.NONE ? clock::time : ownTimes();
      return new Cursor() {
        private int next;

        @Override
        public boolean read(LogRow row) {
          if (next == clock.size()) {
            return false;
          }
          for (int i = 0; i < values.size(); i++) {
            row.set(i, values.get(i).at(next));
          }
          row.kind = LogRow.Kind.WHOLE;
          row.time = times.applyAsDouble(next);
          row.run = runs.applyAsDouble(next);
          row.line = clock.line(next++);
          return true;
        }

        @Override
        public List<String> remarks() {
          return Stream.concat(remarks.stream(), fasterInputs()).toList();
        }
      };
    }

    /** A time that is one of the signals, such as the stamp in a message's header. */
    private IntToDoubleFunction ownTimes() {
      int column = selection.time();
      TimeScale scale =
          TimeScale.of(
              MergedTable.this, column, List.of(selection.timeName()), OptionalDouble.empty());
      IntToDoubleFunction whole = column(column, false);
      IntToDoubleFunction part = column(scale.fraction(), false);
      return row -> scale.seconds(whole.applyAsDouble(row), part.applyAsDouble(row));
    }

    private IntToDoubleFunction column(int position, boolean held) {
      return position == ColumnSelection.NONE
          ? row -> Double.NaN
          : signals.get(position).along(clock, held)::at;
    }

    private Stream<String> fasterInputs() {
      return IntStream.range(selection.states(), selection.size())
          .map(selection::value)
          .filter(
              column ->
                  signals.get(column).size() > 1.5 * clock.size()
                      && signals.get(column).step() < 0.7 * clock.step())
          .mapToObj(
              column ->
                  selection.describe(column)
                      + " is logged more often than the measurements. Its value in the middle of each step is taken as held, so a change within a step biases the fit.");
    }
  }
}
