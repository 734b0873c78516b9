package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.TimeScale;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows of plain numbers straight from a file's bytes, several times as fast as the general
 * reader. At the first line that is anything else, that reader takes over for the rest.
 */
final class PlainRows implements LogTable.Cursor {
  /** Goes on with the rest of a file, which starts at this line. */
  @FunctionalInterface
  interface Successor {
    LogTable.Cursor open(InputStream rest, long line) throws IOException;
  }

  /**
   * Where the numbers are.
   *
   * @param columns the position from 0 of each number: the states, the inputs, the time, its
   *     fraction and the run; {@link ColumnSelection#NONE} for any that is not there
   * @param decimals the decimal mark of each
   * @param fewest the fewest cells in a whole row
   */
  record Shape(List<Integer> columns, List<Character> decimals, int fewest, TimeScale scale) {}

  private static final int BLOCK = 1 << 16;
  private static final int ROWS = 512;
  private static final int EXACT_DIGITS = 15;

  private final TextTable table;
  private final Successor successor;
  private final InputStream stream;
  private final byte separator;
  private final int fewest;
  private final TimeScale scale;

  /** For each cell, where its number goes, or -1. */
  private final int[] slots;

  private final byte[] marks;

  /** The numbers of some rows, one row after the other. */
  private final double[] values;

  private int parsed;
  private int next;
  private final boolean labelled;
  private final NumberParser numbers = new NumberParser();
  private final char[] cell = new char[64];
  private final byte[] bytes = new byte[BLOCK];
  private int position;
  private int limit;

  /** The end of the last whole line among the bytes. */
  private int whole;

  private long line = 1;
  private LogTable.@Nullable Cursor rest;

  PlainRows(TextTable table, Shape shape, Successor successor) throws IOException {
    this.table = table;
    this.successor = successor;
    separator = (byte) table.grid().separator();
    fewest = shape.fewest();
    scale = shape.scale();
    slots = new int[table.header().size()];
    Arrays.fill(slots, -1);
    marks = new byte[shape.columns().size()];
    values = new double[ROWS * marks.length];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < marks.length; i++) {
      marks[i] = (byte) shape.decimals().get(i).charValue();
      if (shape.columns().get(i) != ColumnSelection.NONE) {
        slots[shape.columns().get(i)] = i;
      }
    }
    labelled = shape.columns().get(marks.length - 1) != ColumnSelection.NONE;
    stream = table.source().bytes().open();
    while (line < table.firstLine() && rest == null) {
      if (!hasLine() || !skipLine()) {
        line = 1;
        rest = successor.open(table.source().bytes().open(), line);
      }
    }
  }

  @Override
  public boolean read(LogRow row) {
    if (next == parsed && !parseRows()) {
      return rest != null && rest.read(row);
    }
    int signals = row.state.length + row.input.length;
    System.arraycopy(values, next, row.state, 0, row.state.length);
    System.arraycopy(values, next + row.state.length, row.input, 0, row.input.length);
    row.kind = LogRow.Kind.WHOLE;
    row.time = scale.seconds(values[next + signals], values[next + signals + 1]);
    row.run = values[next + signals + 2];
    row.line = line++;
    next += marks.length;
    return true;
  }

  @Override
  public List<String> remarks() {
    return rest == null ? List.of() : rest.remarks();
  }

  @Override
  public void close() {
    try (stream) {
      if (rest != null) {
        rest.close();
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(table.source().path(), e);
    }
  }

  /** False once the general reader has taken over. */
  private boolean parseRows() {
    next = 0;
    parsed = 0;
    try {
      while (rest == null && parsed < values.length && hasLine() && parseLine()) {
        parsed += marks.length;
      }
      if (rest == null && parsed == 0) {
        rest =
            successor.open(
                new SequenceInputStream(
                    new ByteArrayInputStream(bytes, position, limit - position), stream),
                line);
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(table.source().path(), e);
    }
    return parsed > 0;
  }

  private boolean hasLine() throws IOException {
    if (position == whole) {
      System.arraycopy(bytes, position, bytes, 0, limit - position);
      limit -= position;
      position = 0;
      limit += stream.readNBytes(bytes, limit, BLOCK - limit);
      whole = limit;
      while (whole > 0 && bytes[whole - 1] != '\n') {
        whole--;
      }
    }
    return position < whole;
  }

  /** False if the general reader would count lines in another way, or the text is UTF-16. */
  private boolean skipLine() {
    for (; bytes[position] != '\n'; position++) {
      if (bytes[position] == 0 || (bytes[position] == '\r' && bytes[position + 1] != '\n')) {
        return false;
      }
    }
    position++;
    line++;
    return true;
  }

  /** Moves past a line and fills in its values, unless it is not plain. */
  private boolean parseLine() {
    int at = skipSpaces(position);
    // A line that starts otherwise may be a comment, a total, a setting or a list.
    if (bytes[at] > '9' || (bytes[at] < '+' && bytes[at] != separator) || bytes[at] == '/') {
      return false;
    }
    int count = 0;
    while (count < slots.length) {
      int slot = slots[count++];
      int end = slot < 0 ? skipCell(at) : parseCell(at, slot);
      if (end < 0) {
        return false;
      }
      at = skipSpaces(end);
      int last = bytes[at] == '\r' ? at + 1 : at;
      if (bytes[last] == '\n') {
        double run = values[parsed + marks.length - 1];
        boolean plain =
            count >= fewest && (!labelled || (run == Math.rint(run) && Math.abs(run) < 1e15));
        position = plain ? last + 1 : position;
        return plain;
      } else if (bytes[at] == separator) {
        at = skipSpaces(at + 1);
      } else if (separator != ' ' || at == end) {
        return false;
      }
    }
    return false;
  }

  private int skipSpaces(int from) {
    int at = from;
    while (bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  /** The end of a cell that is not read, or of its part that is plain. */
  private int skipCell(int from) {
    int at = from;
    for (byte c = bytes[at]; c != separator && (c > '"' || c == ' ') && c != '>'; c = bytes[at]) {
      at++;
    }
    return at;
  }

  /** The end of a number, or -1 if there is none. */
  private int parseCell(int from, int slot) {
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    int at = first;
    long digits = 0;
    for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
      digits = 10 * digits + digit;
    }
    int count = at - first;
    int decimals = 0;
    if (bytes[at] == marks[slot] && bytes[at] != separator) {
      int mark = ++at;
      for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
        digits = 10 * digits + digit;
      }
      decimals = at - mark;
    }
    if (count == 0 || count + decimals > EXACT_DIGITS || bytes[at] == 'e' || bytes[at] == 'E') {
      return parseInFull(from, skipCell(at), slot);
    }
    double value = digits / NumberParser.powerOfTen(decimals);
    values[parsed + slot] = negative ? -value : value;
    return at;
  }

  private int parseInFull(int from, int end, int slot) {
    int length = Math.min(end - from, cell.length);
    for (int i = 0; i < length; i++) {
      cell[i] = (char) bytes[from + i];
    }
    values[parsed + slot] = numbers.parse(cell, 0, length, (char) marks[slot]);
    return length == cell.length || Double.isNaN(values[parsed + slot]) ? -1 : end;
  }
}
