package io.github.dualgain.io.log.internal.text;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Reads the chosen columns of a text file, and judges what each record is worth. */
final class TextRows implements LogTable.Rows {
  private static final Set<String> TOTALS =
      Set.of(
          "total", "totals", "sum", "mean", "average", "avg", "median", "min", "max", "minimum",
          "maximum", "std", "stdev", "count");

  private final TextTable table;
  private final ColumnSelection selection;
  private final char[] decimals;
  private final @Nullable Quality[] qualities;
  private final TimeCells times;
  private final List<String> doubts;
  private final int requiredWidth;
  private final int firstInput;
  private final boolean startsWithLabel;
  private final Set<List<String>> preamble = new HashSet<>();
  private final Set<String> settings = new HashSet<>();

  TextRows(TextTable table, ColumnSelection selection) {
    this.table = table;
    this.selection = selection;
    ColumnNotation notation = table.notation();
    decimals = new char[selection.size()];
    qualities = new Quality[decimals.length];
    doubts = new ArrayList<>(table.remarks());
    int lowestInput = Integer.MAX_VALUE;
    for (int i = 0; i < decimals.length; i++) {
      int column = selection.value(i);
      decimals[i] = notation.decimal(column, selection.describe(column));
      qualities[i] =
          selection.isChosen(column + 1) ? null : Quality.at(table, column + 1).orElse(null);
      notation
          .commonUnit(column)
          .ifPresent(
              unit ->
                  doubts.add(
                      selection.describe(column)
                          + " has units of several sizes. It is read in "
                          + unit
                          + "."));
      lowestInput = i < selection.states() ? lowestInput : Math.min(lowestInput, column);
    }
    firstInput = lowestInput;
    int time = selection.time();
    times =
        new TimeCells(table, time, time == ColumnSelection.NONE ? "" : selection.describe(time));
    requiredWidth = Math.max(table.grid().requiredWidth(), selection.last() + 1);
    startsWithLabel = selection.run() == 0 || notation.recurs(0, TOTALS);
    for (FirstRecords.Entry entry : table.preamble()) {
      preamble.add(entry.cells());
      if (table.grid().isSetting(entry)
          && !entry.cells().equals(table.headerCells())
          && table.preamble().size() > 2) {
        settings.add(entry.cell(0));
      }
    }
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
  public OptionalDouble statedSampleTime() {
    return table.statedSampleTime();
  }

  @Override
  public LogTable.Cursor open() {
    try {
      return isPlain()
          ? new PlainRows(table, shape(), Pass::new)
          : new Pass(table.source().bytes().open(), 1);
    } catch (IOException e) {
      throw TextFiles.unreadable(table.source().path(), e);
    }
  }

  /** Whether rows can be read from their numbers alone. */
  private boolean isPlain() {
    return table.source().filter() == null
        && !times.holdsDates()
        && table.grid().separator() < 0x80
        && Arrays.stream(qualities).allMatch(Objects::isNull)
        && (times.scale().fraction() == ColumnSelection.NONE
            || !selection.isChosen(times.scale().fraction()));
  }

  private PlainRows.Shape shape() {
    List<Integer> columns = new ArrayList<>();
    List<Character> marks = new ArrayList<>();
    for (int i = 0; i < decimals.length; i++) {
      columns.add(selection.value(i));
      marks.add(decimals[i]);
    }
    columns.addAll(List.of(selection.time(), times.scale().fraction(), selection.run()));
    marks.addAll(List.of(times.decimal(), '.', '.'));
    return new PlainRows.Shape(
        columns, marks, Math.max(requiredWidth, times.scale().fraction() + 1), times.scale());
  }

  private final class Pass implements LogTable.Cursor {
    private final LineReader lines;
    private final CellCursor cells;
    private final NumberParser numbers = new NumberParser();
    private final long firstLine = table.firstLine();
    private final int width = table.header().size();
    private final List<String> remarks = new ArrayList<>(doubts);
    private final DoubleSupplier clock;
    private String firstStrayWord = "";

    Pass(InputStream rest, long line) throws IOException {
      lines = table.source().open(rest, line, table.grid().separator() == ' ');
      cells = new CellCursor(lines, table.grid().separator(), table.source().name(), line);
      clock = times.of(cells);
    }

    @Override
    public boolean read(LogRow row) {
      try {
        while (cells.advance()) {
          if (cells.line() >= firstLine && fill(row)) {
            return true;
          }
        }
        return false;
      } catch (UncheckedIOException e) {
        throw TextFiles.unreadable(table.source().path(), new IOException(e.getMessage(), e));
      }
    }

    @Override
    public List<String> remarks() {
      Lines skipped = table.dataAboveHeader();
      if (skipped.count() > 0) {
        remarks.add(
            "the numbers in "
                + skipped.describe("line")
                + " stand above the header, and are left out.");
      }
      if (!firstStrayWord.isEmpty()) {
        remarks.add(firstStrayWord);
      }
      return remarks;
    }

    @Override
    public void close() {
      try {
        lines.close();
      } catch (IOException e) {
        throw TextFiles.unreadable(table.source().path(), e);
      }
    }

    /** False for a record that is nothing at all: a blank line, a comment, a repeated title. */
    private boolean fill(LogRow row) {
      if (cells.swallowedSeparators() >= requiredWidth - 1) {
        throw cells.unclosedQuote();
      }
      row.line = cells.line();
      int read = 0;
      for (int i = 0; i < decimals.length; i++) {
        double value = value(i);
        Quality quality = qualities[i];
        row.set(
            i, quality != null && quality.isBad(cells.text(quality.column())) ? Double.NaN : value);
        read += Double.isNaN(value) ? 0 : 1;
      }
      boolean odd = read < decimals.length || cells.count() > width;
      if (odd && !cells.isComment() && cells.dropRemark(requiredWidth)) {
        return fill(row);
      }
      row.time = clock.getAsDouble();
      row.run = run();
      row.kind = LogRow.Kind.WHOLE;
      if (cells.isComment()) {
        // A row that was commented out leaves a hole in its run.
        row.kind = LogRow.Kind.BROKEN;
        if (read < decimals.length || cells.count() < requiredWidth || cells.filled() > width) {
          return 2 * read <= decimals.length && isHeader(row);
        }
      } else if (cells.filled() == 0) {
        row.kind = LogRow.Kind.BARE;
        return cells.count() > 1;
      } else if (2 * read <= decimals.length && isHeader(row)) {
        return true;
      } else if ((2 * read <= decimals.length && preamble.contains(cells.texts())) || isSetting()) {
        return false;
      } else if (isTotal() || (read == 0 && Double.isNaN(row.time) && hasWords())) {
        row.kind = LogRow.Kind.TEXT;
      } else if (cells.count() > width && cells.filled() > width && !endsInNote()) {
        row.kind = LogRow.Kind.BROKEN;
      } else if (cells.count() < requiredWidth || cells.line() == lines.unfinishedLine()) {
        judgeEnd(row);
      } else if (read < decimals.length && firstStrayWord.isEmpty()) {
        noteStrayWord();
      }
      return true;
    }

    private double value(int index) {
      int column = selection.value(index);
      double plain = numbers.parse(cells, column, decimals[index]);
      return Double.isNaN(plain)
          ? table.notation().value(column, cells.text(column), decimals[index], numbers)
          : plain;
    }

    /** The last cell of a short or unfinished line may have lost digits. */
    private void judgeEnd(LogRow row) {
      int last = cells.count() - 1;
      boolean unfinished = cells.line() == lines.unfinishedLine();
      boolean whole = cells.count() >= requiredWidth;
      boolean doubtful =
          (unfinished && table.isExperiment())
              || (last < width
                  && !cells.isEmpty(last)
                  && table.notation().looksCut(last, cells.text(last)));
      if (!doubtful && (whole || (!unfinished && cells.count() == firstInput))) {
        row.kind = whole ? LogRow.Kind.WHOLE : LogRow.Kind.STATES_ONLY;
        return;
      }
      row.kind = whole ? LogRow.Kind.WHOLE : LogRow.Kind.CUT;
      for (int i = 0; i < decimals.length; i++) {
        if (selection.value(i) == last) {
          row.set(i, Double.NaN);
          row.kind = i < selection.states() ? LogRow.Kind.CUT : row.kind;
        }
      }
    }

    private boolean isHeader(LogRow row) {
      List<String> texts = cells.texts();
      List<String> header = table.headerCells();
      if (header.isEmpty() || texts.size() != header.size()) {
        return false;
      }
      List<String> folded = texts.stream().map(ColumnNames::fold).toList();
      List<String> known = header.stream().map(ColumnNames::fold).toList();
      if (folded.equals(known)) {
        row.kind = LogRow.Kind.HEADER;
        return true;
      }
      if (Set.copyOf(folded).equals(Set.copyOf(known))) {
        throw new BadInputException(
            table.source().name()
                + ": line "
                + cells.line()
                + " repeats the header with the columns in another order. Split the file there, and list both parts in data.files.");
      }
      return false;
    }

    /** A last column of text may hold the separator. */
    private boolean endsInNote() {
      return requiredWidth < width
          && !NumberParser.isMissing(cells.text(requiredWidth))
          && !numbers.isNumber(cells.text(requiredWidth));
    }

    /** An instrument may write its settings again before each block, with other values. */
    private boolean isSetting() {
      return !settings.isEmpty()
          && !cells.isEmpty(0)
          && Character.isLetter(cells.buffer()[0])
          && settings.contains(cells.text(0));
    }

    private boolean isTotal() {
      return !cells.isEmpty(0)
          && Character.isLetter(cells.buffer()[0])
          && !startsWithLabel
          && TOTALS.contains(ColumnNames.fold(cells.text(0)).replace(":", ""));
    }

    private boolean hasWords() {
      for (int i = 0; i < cells.count(); i++) {
        String cell = cells.text(i);
        boolean label = i == selection.run() && cells.count() >= requiredWidth;
        if (!label
            && !NumberParser.isMissing(cell)
            && !cell.startsWith("#")
            && !numbers.isNumber(cell)) {
          return true;
        }
      }
      return false;
    }

    private void noteStrayWord() {
      for (int i = 0; i < decimals.length; i++) {
        int column = selection.value(i);
        if (Double.isNaN(value(i))
            && !NumberParser.isMissing(cells.text(column))
            && !(table.isExperiment() && cells.text(column).endsWith(ExperimentLayout.CUT))) {
          firstStrayWord =
              "line "
                  + cells.line()
                  + " has "
                  + quote(cells.text(column))
                  + " in "
                  + selection.describe(column)
                  + ". Such cells are not numbers, and count as empty.";
        }
      }
    }

    /** A label's value if it is a whole number, so that 1 and 1.0 agree, or else a hash of it. */
    private double run() {
      int column = selection.run();
      if (column == ColumnSelection.NONE || cells.isEmpty(column)) {
        return Double.NaN;
      }
      double value = numbers.parse(cells, column, '.');
      if (value == Math.rint(value) && Math.abs(value) < 1e15) {
        return value;
      }
      long hash = 0;
      for (int at = cells.start(column); at < cells.end(column); at++) {
        hash = (hash + cells.buffer()[at]) * 0x9E3779B97F4A7C15L;
      }
      return (double) (hash >>> 13) + 0.5;
    }
  }
}
