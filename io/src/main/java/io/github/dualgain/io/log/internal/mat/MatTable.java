package io.github.dualgain.io.log.internal.mat;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnRequest.Wanted;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Matrix;

/**
 * The variables of a MATLAB file as columns. Time runs along a variable's longer side. A vector is
 * one column, and a matrix x gives x1, x2, …. The longest variables come first.
 */
public final class MatTable implements LogTable {
  /** A column, as a stride through its variable's elements. */
  private record Signal(
      String name, String variable, Matrix matrix, int start, int stride, int length) {
    double at(int row) {
      double value = row < length ? matrix.getDouble(start + row * stride) : Double.NaN;
      return Double.isFinite(value) ? value : Double.NaN;
    }
  }

  private final String file;
  private final ReadOptions format;
  private final List<Signal> signals = new ArrayList<>();
  private final int longest;

  private MatTable(String file, Map<String, Matrix> variables, ReadOptions format) {
    this.file = file;
    this.format = format;

    variables.forEach(this::addSignals);
    if (signals.isEmpty()) {
      throw new BadInputException(
          file
              + ": there is no real vector or matrix in this MATLAB file. Tables, timetables and time series cannot be read: save their columns as plain arrays, or use writetable.");
    }
    longest = signals.stream().mapToInt(Signal::length).max().orElseThrow();
    signals.sort(Comparator.comparing(signal -> signal.length() < longest - 1));
  }

  public static LogTable open(LogBytes file, ReadOptions format) {
    return new MatTable(file.name(), MatVariables.read(file), format);
  }

  /** Whether a file's first bytes, as Latin-1, are those of a MATLAB file. */
  public static boolean recognises(String start) {
    return (start.startsWith("MATLAB ") && start.contains("MAT-file"))
        || start.startsWith("\0\1IM", 124)
        || start.startsWith("\1\0MI", 124);
  }

  @Override
  public List<String> header() {
    return signals.stream().map(Signal::name).toList();
  }

  @Override
  public double[] sample(int column) {
    Signal signal = signals.get(column);
    double[] sample =
        new double[signal.length() < longest - 1 ? 0 : Math.min(SAMPLED_ROWS, longest)];
    Arrays.setAll(sample, signal::at);
    return sample;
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
  public Rows select(ColumnRequest request) {
    ColumnRequest own =
        new ColumnRequest(
            expand(request.states()),
            expand(request.inputs()),
            single(request.run()),
            single(request.time()));
    ColumnSelection selection = new ColumnSelection(file, header(), own);
    Signal first = signals.get(selection.value(0));
    for (int i = 1; i < selection.size(); i++) {
      requireLength(selection.value(i), first, i >= selection.states());
    }
    requireLength(selection.run(), first, false);
    requireLength(selection.time(), first, false);
    return new MatRows(
        selection,
        first.length(),
        DateParser.unit(format.timeFormat(), List.of(selection.timeName())));
  }

  /** Dimensions of size 1 do not count: Simulink saves a vector signal as n×1×samples. */
  private void addSignals(String variable, Matrix matrix) {
    int[] sizes = Arrays.stream(matrix.getDimensions()).filter(size -> size > 1).toArray();
    int length = Arrays.stream(sizes).max().orElseThrow();
    int width = matrix.getNumElements() / length;
    boolean down = sizes[0] == length;
    for (int i = 0; sizes.length <= 2 && i < width && signals.size() < MOST_COLUMNS; i++) {
      String name = width == 1 ? variable : variable + (i + 1);
      signals.add(
          new Signal(name, variable, matrix, down ? i * length : i, down ? 1 : width, length));
    }
  }

  /** A matrix's name stands for all its columns, and a field needs no struct's name before it. */
  private List<Wanted> expand(List<Wanted> columns) {
    List<Wanted> expanded = new ArrayList<>();
    ColumnNames names = new ColumnNames(header());
    ColumnNames variables = new ColumnNames(signals.stream().map(Signal::variable).toList());
    ColumnNames fields =
        new ColumnNames(signals.stream().map(signal -> field(signal.name())).toList());
    ColumnNames wholeFields =
        new ColumnNames(signals.stream().map(signal -> field(signal.variable())).toList());
    for (Wanted column : columns) {
      List<Integer> found = List.of();
      String name = column.name();
      if (name != null && names.find(name).isEmpty()) {
        for (ColumnNames kind : List.of(variables, fields, wholeFields)) {
          found = found.isEmpty() ? kind.find(name) : found;
        }
      }
      if (found.stream().map(i -> signals.get(i).variable()).distinct().count() == 1) {
        found.forEach(i -> expanded.add(column.at(i + 1)));
      } else {
        expanded.add(column);
      }
    }
    return expanded;
  }

  private @Nullable Wanted single(@Nullable Wanted column) {
    List<Wanted> expanded = column == null ? List.of() : expand(List.of(column));
    return expanded.size() == 1 ? expanded.get(0) : column;
  }

  private static String field(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private void requireLength(int position, Signal first, boolean isInput) {
    if (position == ColumnSelection.NONE) {
      return;
    }
    Signal signal = signals.get(position);
    if (signal.length() != first.length() && !(isInput && signal.length() == first.length() - 1)) {
      throw new BadInputException(
          file
              + ": "
              + signal.variable()
              + " has "
              + count(signal.length(), "sample")
              + ", but "
              + first.variable()
              + " has "
              + first.length()
              + ". Save them with equal lengths; only the inputs may lack the last sample.");
    }
  }

  private final class MatRows implements Rows {
    private final ColumnSelection selection;
    private final int length;
    private final double timeUnit;

    MatRows(ColumnSelection selection, int length, double timeUnit) {
      this.timeUnit = timeUnit;
      this.selection = selection;
      this.length = length;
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
    public Cursor open() {
      return new Cursor() {
        private int next;

        @Override
        public boolean read(LogRow row) {
          if (next == length) {
            return false;
          }
          for (int i = 0; i < selection.size(); i++) {
            row.set(i, at(selection.value(i), next));
          }
          row.kind = LogRow.Kind.WHOLE;
          row.time = timeUnit * at(selection.time(), next);
          row.run = at(selection.run(), next);
          row.line = ++next;
          return true;
        }
      };
    }

    private double at(int position, int row) {
      return position == ColumnSelection.NONE ? Double.NaN : signals.get(position).at(row);
    }
  }
}
