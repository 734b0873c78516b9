package io.github.dualgain.io.log;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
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
final class MatTable implements Table {
  /** A column, as a stride through its variable's elements. */
  private record Signal(
      String name, String variable, Matrix matrix, int start, int stride, int length) {
    double at(int row) {
      double value = row < length ? matrix.getDouble(start + row * stride) : Double.NaN;
      return Double.isFinite(value) ? value : Double.NaN;
    }
  }

  private final String file;
  private final List<Signal> signals = new ArrayList<>();
  private final int longest;

  MatTable(String file, Map<String, Matrix> variables) {
    this.file = file;

    variables.forEach(this::addSignals);
    if (signals.isEmpty()) {
      throw new BadInputException(
          file
              + ": there is no real vector or matrix in this MATLAB file. Tables, timetables and time series cannot be read: save their columns as plain arrays, or use writetable.");
    }
    longest = signals.stream().mapToInt(Signal::length).max().orElseThrow();
    signals.sort(Comparator.comparing(signal -> signal.length() < longest - 1));
  }

  /** Whether a file's first 128 bytes, as Latin-1, are those of a MATLAB file. */
  static boolean recognises(String start) {
    return start.startsWith("\u0089HDF")
        || (start.startsWith("MATLAB ") && start.contains("MAT-file"))
        || start.endsWith("\0\1IM")
        || start.endsWith("\1\0MI");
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
  public boolean holdsDates(int column) {
    return false;
  }

  @Override
  public Rows select(LogLayout layout) {
    LogLayout own =
        new LogLayout(
            expand(layout.states()),
            expand(layout.inputs()),
            single(layout.run()),
            single(layout.time()),
            layout.format());
    Selection selection = new Selection(file, header(), own);
    Signal first = signals.get(selection.value(0));
    for (int i = 1; i < selection.size(); i++) {
      requireLength(selection.value(i), first, i >= selection.states());
    }
    requireLength(selection.run(), first, false);
    requireLength(selection.time(), first, false);
    return new MatRows(
        selection,
        first.length(),
        Clock.unit(layout.format().timeFormat(), List.of(selection.timeName())));
  }

  /** Dimensions of size 1 do not count: Simulink saves a vector signal as n×1×samples. */
  private void addSignals(String variable, Matrix matrix) {
    int[] sizes = Arrays.stream(matrix.getDimensions()).filter(size -> size > 1).toArray();
    int length = Arrays.stream(sizes).max().orElseThrow();
    int width = matrix.getNumElements() / length;
    boolean down = sizes[0] == length;
    for (int i = 0; sizes.length <= 2 && i < width && signals.size() < Cells.MOST_CELLS; i++) {
      String name = width == 1 ? variable : variable + (i + 1);
      signals.add(
          new Signal(name, variable, matrix, down ? i * length : i, down ? 1 : width, length));
    }
  }

  /** A matrix's name stands for all its columns, and a field needs no struct's name before it. */
  private List<Column> expand(List<Column> columns) {
    List<Column> expanded = new ArrayList<>();
    Names names = new Names(header());
    Names variables = new Names(signals.stream().map(Signal::variable).toList());
    Names fields = new Names(signals.stream().map(signal -> field(signal.name())).toList());
    Names wholeFields =
        new Names(signals.stream().map(signal -> field(signal.variable())).toList());
    for (Column column : columns) {
      List<Integer> found = List.of();
      String name = column.name();
      if (name != null && names.find(name).isEmpty()) {
        for (Names kind : List.of(variables, fields, wholeFields)) {
          found = found.isEmpty() ? kind.find(name) : found;
        }
      }
      if (found.stream().map(i -> signals.get(i).variable()).distinct().count() == 1) {
        found.forEach(i -> expanded.add(Column.at(i + 1)));
      } else {
        expanded.add(column);
      }
    }
    return expanded;
  }

  private @Nullable Column single(@Nullable Column column) {
    List<Column> expanded = column == null ? List.of() : expand(List.of(column));
    return expanded.size() == 1 ? expanded.get(0) : column;
  }

  private static String field(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private void requireLength(int position, Signal first, boolean isInput) {
    if (position == Selection.NONE) {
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
    private final Selection selection;
    private final int length;
    private final double timeUnit;

    MatRows(Selection selection, int length, double timeUnit) {
      this.timeUnit = timeUnit;
      this.selection = selection;
      this.length = length;
    }

    @Override
    public Selection selection() {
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
        public boolean read(Row row) {
          if (next == length) {
            return false;
          }
          for (int i = 0; i < selection.size(); i++) {
            row.set(i, at(selection.value(i), next));
          }
          row.kind = Row.Kind.WHOLE;
          row.time = timeUnit * at(selection.time(), next);
          row.run = at(selection.run(), next);
          row.line = ++next;
          return true;
        }
      };
    }

    private double at(int position, int row) {
      return position == Selection.NONE ? Double.NaN : signals.get(position).at(row);
    }
  }
}
