package io.github.dualgain.io.log.internal.mat;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnRequest.Wanted;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.TimeScale;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables of a MATLAB file as columns. The longest variables come first. */
public final class MatTable implements LogTable {
  /** One signal of a variable. */
  private record Signal(MatVariable variable, int index) {
    double at(int run, int row) {
      return variable.runs().get(run).at(row, index);
    }
  }

  private final String file;
  private final ReadOptions format;
  private final List<Signal> signals = new ArrayList<>();
  private final List<String> header;
  private final MatVariable longest;

  private MatTable(String file, List<MatVariable> variables, ReadOptions format) {
    this.file = file;
    this.format = format;
    longest =
        Collections.max(
            variables,
            Comparator.comparingInt(MatVariable::length)
                .thenComparing(variable -> variable.input() != null));
    for (MatVariable variable : variables) {
      for (int i = 0; i < variable.width() && signals.size() < MOST_COLUMNS; i++) {
        signals.add(new Signal(variable, i));
      }
    }
    signals.sort(Comparator.comparing(signal -> !fits(signal.variable(), longest, true)));
    header = signals.stream().map(signal -> signal.variable().column(signal.index())).toList();
  }

  /** Opens a file that starts with these bytes, each as one character. */
  public static LogTable open(LogBytes file, String start, ReadOptions format) {
    return new MatTable(file.name(), MatVariables.read(file, start), format);
  }

  /** Whether a file's first bytes are those of a MATLAB file. */
  public static boolean recognises(String start) {
    return (start.startsWith("MATLAB ")
            && start.lines().findFirst().orElse("").contains("MAT-file"))
        || start.startsWith("\0\1IM", 124)
        || start.startsWith("\1\0MI", 124)
        || LevelFourFile.recognises(start);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public double[] sample(int column) {
    Signal signal = signals.get(column);
    DoubleStream.Builder sample = DoubleStream.builder();
    // A second iddata object is another experiment, and not more signals of the first.
    boolean other =
        signal.variable().input() != null
            && longest.input() != null
            && !object(signal.variable()).equals(object(longest));
    int left = fits(signal.variable(), longest, true) && !other ? SAMPLED_ROWS : 0;
    for (int run = 0; run < longest.runs().size(); run++) {
      for (int row = 0; row < longest.runs().get(run).length() && left > 0; row++, left--) {
        sample.add(signal.at(run, row));
      }
    }
    return sample.build().toArray();
  }

  private static String object(MatVariable variable) {
    return variable.name().replaceFirst("\\.[^.]*$", "");
  }

  @Override
  public ReadOptions format() {
    return format;
  }

  @Override
  public boolean holdsDates(int column) {
    return false;
  }

  @Override
  public Optional<Boolean> statedInput(int column) {
    return Optional.ofNullable(signals.get(column).variable().input());
  }

  @Override
  public Rows select(ColumnRequest request) {
    ColumnRequest own =
        new ColumnRequest(
            expand(request.states()),
            expand(request.inputs()),
            single(request.run()),
            single(request.time()));
    ColumnSelection selection = new ColumnSelection(file, header, own);
    MatVariable first = signals.get(selection.value(0)).variable();
    for (int i = 1; i < selection.size(); i++) {
      requireLength(selection.value(i), first, i >= selection.states());
    }
    requireLength(selection.run(), first, false);
    requireLength(selection.time(), first, false);
    return new MatRows(selection, first);
  }

  /** A matrix's name stands for all its columns, and a field needs no struct's name before it. */
  private List<Wanted> expand(List<Wanted> columns) {
    List<Wanted> expanded = new ArrayList<>();
    List<ColumnNames> kinds =
        List.of(
            names(signal -> signal.variable().name()),
            names(signal -> signal.variable().path(signal.index())));
    for (Wanted column : columns) {
      List<Integer> found = List.of();
      String name = column.name();
      if (name != null && !header.contains(name)) {
        for (ColumnNames kind : kinds) {
          found = found.isEmpty() ? kind.find(name) : found;
        }
      }
      if (found.stream().map(i -> signals.get(i).variable().name()).distinct().count() == 1) {
        found.forEach(i -> expanded.add(column.at(i + 1)));
      } else {
        expanded.add(column);
      }
    }
    return expanded;
  }

  private ColumnNames names(Function<Signal, String> name) {
    return new ColumnNames(signals.stream().map(name).toList());
  }

  private @Nullable Wanted single(@Nullable Wanted column) {
    List<Wanted> expanded = column == null ? List.of() : expand(List.of(column));
    return expanded.size() == 1 ? expanded.get(0) : column;
  }

  /** Whether a variable has as many samples as another in each run, or one fewer where it may. */
  private static boolean fits(MatVariable variable, MatVariable other, boolean mayLackOne) {
    return variable.runs().size() == other.runs().size()
        && IntStream.range(0, other.runs().size())
            .map(run -> other.runs().get(run).length() - variable.runs().get(run).length())
            .allMatch(lacking -> lacking == 0 || (mayLackOne && lacking == 1));
  }

  private void requireLength(int position, MatVariable first, boolean isInput) {
    MatVariable variable =
        position == ColumnSelection.NONE ? first : signals.get(position).variable();
    if (!fits(variable, first, isInput)) {
      throw new BadInputException(
          file
              + ": "
              + variable.name()
              + " has "
              + count(variable.length(), "sample")
              + ", but "
              + first.name()
              + " has "
              + first.length()
              + ". Save them with equal lengths in each experiment; only the inputs may lack the last sample.");
    }
  }

  private final class MatRows implements Rows {
    private final ColumnSelection selection;
    private final MatVariable first;
    private final TimeScale scale;

    MatRows(ColumnSelection selection, MatVariable first) {
      this.selection = selection;
      this.first = first;
      scale =
          TimeScale.of(
              MatTable.this,
              selection.time(),
              List.of(selection.timeName()),
              OptionalDouble.empty());
    }

    @Override
    public ColumnSelection selection() {
      return selection;
    }

    @Override
    public String noun() {
      return "row";
    }

    @Override
    public OptionalDouble statedSampleTime() {
      return Double.isFinite(first.sampleTime())
          ? OptionalDouble.of(first.sampleTime())
          : OptionalDouble.empty();
    }

    /** Experiments follow each other, and their rows are counted on. */
    @Override
    public Cursor open() {
      return new Cursor() {
        private int run;
        private int next;
        private long line;

        @Override
        public boolean read(LogRow row) {
          if (next == first.runs().get(run).length()) {
            if (run + 1 == first.runs().size()) {
              return false;
            }
            run++;
            next = 0;
          }
          for (int i = 0; i < selection.size(); i++) {
            row.set(i, at(selection.value(i)));
          }
          row.kind = LogRow.Kind.WHOLE;
          row.time = scale.seconds(at(selection.time()), at(scale.fraction()));
          row.run = first.runs().size() > 1 ? run : at(selection.run());
          row.line = ++line;
          next++;
          return true;
        }

        private double at(int position) {
          return position == ColumnSelection.NONE
              ? Double.NaN
              : signals.get(position).at(run, next);
        }
      };
    }
  }
}
