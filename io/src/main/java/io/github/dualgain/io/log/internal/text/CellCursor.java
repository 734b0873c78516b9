package io.github.dualgain.io.log.internal.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * A cursor over delimited records. It holds one record's trimmed cells in a buffer that it reuses.
 */
final class CellCursor {

  /** What serial monitors and terminals put before each line; 0 stands for a digit. */
  private static final List<String> MONITOR_STAMPS =
      List.of(
          "00:00:00.000 ->",
          "00:00:00.000 >",
          "[00:00:00] ",
          "[00:00:00.000] ",
          "[0000-00-00 00:00:00] ",
          "[0000-00-00 00:00:00.000] ");

  private final String file;
  private final char separator;
  private final long firstLine;
  private final Iterator<CellCursor> records;
  private char[] text = new char[1024];
  private int[] ends = new int[64];
  private int count;
  private long line;
  private boolean comment;
  private boolean stamped;
  private boolean bracketed;
  private int swallowed;

  /**
   * Takes text that starts at this line of its file. A space as separator stands for any run of
   * them.
   */
  CellCursor(Reader lines, char separator, String file, long firstLine) {
    this.firstLine = firstLine;
    this.file = file;
    this.separator = separator;
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentCharacter('\0')
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(true)
            .maxBufferSize(2 * LineReader.LONGEST_LINE)
            .build(new Handler(), new ClosingQuotes(lines, separator))
            .iterator();
  }

  /** A cursor over text whose line ends are already plain. */
  static CellCursor of(String lines, char separator, String file) {
    return new CellCursor(
        new StringReader(separator == ' ' ? lines.replace('\t', ' ') : lines), separator, file, 1);
  }

  /** Moves to the next record that is not an empty line. */
  boolean advance() {
    try {
      if (!records.hasNext()) {
        return false;
      }
      return records.next().count >= 0;
    } catch (CsvParseException e) {
      throw e.getCause() instanceof BadInputException cause ? cause : unclosedQuote();
    }
  }

  BadInputException unclosedQuote() {
    return new BadInputException(
        file
            + ": line "
            + line
            + " opens a quote that does not close in its row, so the rows after it would be lost. Remove the quote, or close it.");
  }

  long line() {
    return line;
  }

  int count() {
    return count;
  }

  /** The count without empty cells at the end. */
  int filled() {
    int filled = count;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** Whether the record began with #, % or //, which is not part of its first cell. */
  boolean isComment() {
    return comment;
  }

  /** How many separators lie in quoted cells that span lines. */
  int swallowedSeparators() {
    return swallowed;
  }

  char[] buffer() {
    return text;
  }

  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return ends[cell];
  }

  boolean isEmpty(int cell) {
    return cell >= count || start(cell) == ends[cell];
  }

  String text(int cell) {
    return cell >= count ? "" : new String(text, start(cell), ends[cell] - start(cell));
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      texts.add(text(i));
    }
    return texts;
  }

  /**
   * Cuts off a remark that starts with # after this many cells, and tells whether there was one.
   */
  boolean dropRemark(int wanted) {
    for (int cell = Math.max(0, wanted - 1); cell < count; cell++) {
      for (int at = start(cell); at < ends[cell]; at++) {
        boolean leads = at == start(cell);
        if (text[at] == '#' && (leads ? cell >= wanted : isBlank(text[at - 1]))) {
          count = leads ? cell : cell + 1;
          ends[cell] = at;
          while (ends[cell] > start(cell) && isBlank(text[ends[cell] - 1])) {
            ends[cell]--;
          }
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isClosing(char c) {
    return c == ']' || c == ')';
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\u200B'));
  }

  private void append(char[] source, int from, int to) {
    if (count == LogTable.MOST_COLUMNS) {
      throw new BadInputException(
          file
              + ": line "
              + line
              + " has more than the limit of 20,000 cells. Save the log with one row for each sample, and one column for each signal.");
    }
    int at = start(count);
    if (at + to - from > text.length) {
      if (at + to - from > 2 * LineReader.LONGEST_LINE) {
        throw unclosedQuote();
      }
      text = Arrays.copyOf(text, 2 * (at + to - from));
    }
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
    }
    System.arraycopy(source, from, text, at, to - from);
    ends[count++] = at + to - from;
  }

  /**
   * Passes over what stands before a line's first cell: a monitor's stamp, a bracket or a comment
   * mark.
   */
  private int skipLead(char[] source, int from, int to) {
    int at = from;
    int stamp = stamped ? 0 : stampLength(source, at, to);
    if (stamp > 0) {
      stamped = true;
      at += stamp;
      while (at < to && isBlank(source[at])) {
        at++;
      }
    }
    if (at + 1 < to
        && (source[at] == '[' || source[at] == '(')
        && (source[at + 1] == '-' || Character.isDigit(source[at + 1]))
        && !isClosing(source[to - 1])) {
      bracketed = true;
      return at + 1;
    }
    if (at < to && (source[at] == '#' || source[at] == '%' || source[at] == '/')) {
      String cell = new String(source, at, to - at);
      if (cell.startsWith("//") || (source[at] != '/' && !cell.matches("#(N/A|NV|[A-Z/0]+[!?])"))) {
        comment = true;
        while (at < to && (isBlank(source[at]) || "#%/".indexOf(source[at]) >= 0)) {
          at++;
        }
      }
    }
    return at;
  }

  private static int stampLength(char[] source, int from, int to) {
    if (to - from < 12 || (source[from] != '[' && source[from + 2] != ':')) {
      return 0;
    }
    for (String stamp : MONITOR_STAMPS) {
      int at = 0;
      while (at < stamp.length()
          && from + at < to
          && shape(source[from + at]) == stamp.charAt(at)) {
        at++;
      }
      if (at == stamp.length()) {
        return at;
      }
    }
    return 0;
  }

  private static char shape(char c) {
    return c >= '0' && c <= '9' ? '0' : c;
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<CellCursor> {
    @Override
    protected void handleBegin(long startingLine) {
      line = firstLine - 1 + startingLine;
      count = 0;
      swallowed = 0;
      comment = false;
      stamped = false;
      bracketed = false;
    }

    @Override
    protected void handleField(int index, char[] source, int offset, int length, boolean quoted) {
      int from = offset;
      int to = offset + length;
      if (quoted) {
        noteSwallowed(source, from, to);
      }
      while (from < to && isBlank(source[from])) {
        from++;
      }
      while (from < to && isBlank(source[to - 1])) {
        to--;
      }
      if (count == 0 && !quoted) {
        from = skipLead(source, from, to);
      }
      // A row may end like a statement, or be printed as a list.
      while (to - from > 1 && source[to - 1] == ';' && !quoted) {
        to--;
      }
      if (bracketed && from < to && isClosing(source[to - 1])) {
        to--;
      }
      if (to - from >= 2 && source[from] == '"' && source[to - 1] == '"') {
        append(source, from + 1, to - 1);
      } else if (separator == ' '
          && count == 1
          && from < to
          && to - from <= 2
          && source[to - 1] == '>') {
        count = 0; // The arrow that ends a monitor's stamp.
      } else if (from < to || quoted || separator != ' ') {
        append(source, from, to);
      }
    }

    private void noteSwallowed(char[] source, int from, int to) {
      boolean laterLine = false;
      for (int i = from; i < to; i++) {
        laterLine |= source[i] == '\n';
        boolean beforeNumber =
            i + 1 < to && (source[i + 1] == '-' || Character.isDigit(source[i + 1]));
        swallowed += laterLine && source[i] == separator && beforeNumber ? 1 : 0;
      }
    }

    @Override
    protected CellCursor buildRecord() {
      return CellCursor.this;
    }
  }
}
