package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** One pass over the records under a text file's header, for tables whose rows are not samples. */
public final class TextRecords {
  private final TextTable table;
  private final CellCursor cells;
  private final DoubleSupplier clock;
  private final NumberParser numbers = new NumberParser();

  private TextRecords(TextTable table, CellCursor cells, TimeCells times) {
    this.table = table;
    this.cells = cells;
    clock = times.of(cells);
  }

  /**
   * Hands over each whole record that is no comment. A last line that may be cut is left out.
   *
   * @param time the position of the time column, or {@link ColumnSelection#NONE}
   */
  public static void scan(TextTable table, int time, Consumer<TextRecords> reader) {
    TimeCells times = new TimeCells(table, time, "the time column");
    char separator = table.grid().separator();
    try (LineReader lines = table.source().open(separator == ' ')) {
      CellCursor cells = new CellCursor(lines, separator, table.source().name(), 1);
      TextRecords record = new TextRecords(table, cells, times);
      while (cells.advance()) {
        int last = cells.count() - 1;
        if (cells.swallowedSeparators() > 1) {
          throw cells.unclosedQuote();
        }
        boolean cut =
            cells.line() == lines.unfinishedLine()
                && last >= 0
                && last < table.header().size()
                && table.notation().looksCut(last, cells.text(last));
        if (cells.line() >= table.firstLine()
            && !cells.isComment()
            && !cut
            && cells.filled() <= table.header().size()) {
          reader.accept(record);
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(table.source().path(), e);
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(table.source().path(), new IOException(e.getMessage(), e));
    }
  }

  public long line() {
    return cells.line();
  }

  /** The record's time in seconds, or NaN. */
  public double time() {
    return clock.getAsDouble();
  }

  public String text(int column) {
    return cells.text(column);
  }

  public boolean isEmpty(int column) {
    return cells.isEmpty(column);
  }

  /** A cell's value, or NaN. */
  public double value(int column) {
    return table
        .notation()
        .value(column, text(column), table.notation().likelyDecimal(column), numbers);
  }

  /** The same for a column that holds several signals, each with units of its own. */
  public double value(int column, Quantities signal) {
    return signal.parse(text(column), table.notation().likelyDecimal(column), numbers);
  }
}
