package io.github.dualgain.io.log.internal.excel;

import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.table.Spool;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** A sheet as text: a line for each row, with tabs between its cells. */
final class SheetText {
  private static final int LAST_ROW = 1 << 20;

  /**
   * Times are written in microseconds. A date's 15 digits hold tens of them, so it is rounded to
   * that.
   */
  private static final long TICKS_A_SECOND = 1_000_000;

  private static final long TICKS_A_DAY = 86_400 * TICKS_A_SECOND;

  /** Fewer days than this are a duration, and not a date. */
  private static final int FIRST_DATE = 10_000;

  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private final LogBytes file;
  private final ReadOptions format;
  private final Scratch scratch;
  private final Spool ragged;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Map<Integer, String> uncomputed = new TreeMap<>();
  private int lines;
  private int width;
  private int numericRows;

  SheetText(LogBytes file, Sheet sheet, ReadOptions format, Scratch scratch) throws IOException {
    this.file = file;
    this.format = format;
    this.scratch = scratch;
    ragged = new Spool(scratch);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(this::add);
    }
  }

  /** How many rows hold a number. */
  int numericRows() {
    return numericRows;
  }

  /** A sheet of one column may hold whole lines of CSV, so its separator is left to be found. */
  TextTable table(String name, List<String> wanted) throws IOException {
    Spool text = new Spool(scratch);
    BufferedReader rows = ragged.lines();
    for (String row = rows.readLine(); row != null; row = rows.readLine()) {
      int cells = row.length() - row.replace("\t", "").length() + 1;
      text.write(row + "\t".repeat(Math.max(0, width - cells)) + "\n");
      file.requireExpansion(text.size());
    }
    Character separator = width > 1 ? Character.valueOf('\t') : format.separator();
    TextTable table =
        TextTable.open(file.named(name).as(text::open), format.converted(separator), wanted);
    ColumnNames names = new ColumnNames(table.header());
    long signals =
        IntStream.range(0, table.header().size())
            .filter(i -> Arrays.stream(table.sample(i)).anyMatch(Double::isFinite))
            .count();
    uncomputed.forEach(
        (column, address) -> {
          String fault =
              "the formula in "
                  + address
                  + " has no saved value. Open the workbook in a spreadsheet program and save it, so that its formulas are computed.";
          if (wanted.isEmpty()
              ? signals < 3
              : wanted.stream().anyMatch(one -> names.find(one).contains(column))) {
            throw file.named(name).refusal(fault);
          }
          table.remark(fault);
        });
    return table;
  }

  private void add(Row row) {
    List<String> cells = new ArrayList<>();
    boolean numeric = false;
    for (Cell cell : row) {
      String text = cell == null ? "" : text(cell);
      if (!text.isEmpty()) {
        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
        cells.add(text);
        numeric |= Character.isDigit(text.charAt(text.length() - 1));
      }
    }
    if (!cells.isEmpty()) {
      int skipped = Math.max(0, Math.min(LAST_ROW, row.getRowNum()) - 1 - lines);
      ragged.write("\n".repeat(skipped) + String.join("\t", cells) + "\n");
      file.requireExpansion(ragged.size());
      lines += skipped + 1;
      width = Math.max(width, cells.size());
      numericRows += numeric ? 1 : 0;
    }
  }

  /** A formula gives the value that it had when the workbook was saved. */
  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      double days = number.doubleValue();
      if (format.timeFormat() == null && days >= 0 && days < 1e6 && isDate(cell)) {
        return date(
            days < FIRST_DATE
                ? Math.round(days * TICKS_A_DAY)
                : 10 * Math.round(days * (TICKS_A_DAY / 10.0)));
      }
      return number.toString().replace('.', format.decimal() == null ? '.' : format.decimal());
    }
    if (value == null && cell.getType() == CellType.FORMULA) {
      uncomputed.putIfAbsent(cell.getColumnIndex(), cell.getAddress().toString());
    }
    return value == null ? "" : TextTable.cell(value.toString());
  }

  /** The built-in formats 27 to 36 and 50 to 58 are East Asian dates, which have no code. */
  private boolean isDate(Cell cell) {
    String code = cell.getDataFormatString();
    Integer id = cell.getDataFormatId();
    if (code == null) {
      return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    }
    return dateFormats.computeIfAbsent(
        code,
        key ->
            key.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "")
                    .matches("(?i).*[ydhms].*")
                && !key.matches("(?i)general.*|standard"));
  }

  private static String date(long ticks) {
    long days = ticks / TICKS_A_DAY;
    long seconds = (days < FIRST_DATE ? ticks : ticks % TICKS_A_DAY) / TICKS_A_SECOND;
    return (days < FIRST_DATE ? "" : DAY_ZERO.plusDays(days) + " ")
        + seconds / 3600
        + ":"
        + digits(seconds / 60 % 60, 100)
        + ":"
        + digits(seconds % 60, 100)
        + "."
        + digits(ticks % TICKS_A_SECOND, TICKS_A_SECOND);
  }

  /** A number below a power of ten, with its leading zeros. */
  private static String digits(long value, long power) {
    return Long.toString(power + value).substring(1);
  }
}
