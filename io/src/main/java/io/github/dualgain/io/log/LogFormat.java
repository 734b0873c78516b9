package io.github.dualgain.io.log;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a log file leaves ambiguous. Whatever is null is detected.
 *
 * @param separator between cells; a space stands for any run of spaces and tabs
 * @param decimal the decimal mark, a point or a comma; the other one then groups thousands
 * @param encoding of a file with no byte-order mark, such as {@code windows-1251}
 * @param timeFormat the unit of a numeric time column ({@code ns}, {@code us}, {@code ms}, {@code
 *     s}, {@code min}, {@code h} or {@code days}), or a {@link java.time.format.DateTimeFormatter}
 *     pattern
 * @param header whether the columns have a row of names
 * @param sheet the name of a workbook's sheet, or its number from 1
 * @param inputShift by how many rows the inputs were logged late: 1 if a row holds the inputs that
 *     led to its state, and usually 0
 * @param from the start of the part to use: a value of the time column, or a row from 1 without one
 * @param to its end, likewise
 * @param inputBefore a value for each input, under which the plant was at rest when that part
 *     began; or none. It becomes a row before the first.
 */
public record LogFormat(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable String encoding,
    @Nullable String timeFormat,
    @Nullable Boolean header,
    @Nullable String sheet,
    int inputShift,
    @Nullable String from,
    @Nullable String to,
    List<Double> inputBefore) {
  private static final int MOST_SHIFT = 100;

  /** Detects everything. */
  public static final LogFormat DETECT = new LogFormat(null, null, null, null, null);

  /**
   * Checks the values.
   *
   * @throws BadInputException if one cannot be used, such as a digit for a separator
   */
  public LogFormat {
    inputBefore = List.copyOf(inputBefore);
    if (separator != null
        && (Character.isLetterOrDigit(separator) || "\"\r\n.+-\0".indexOf(separator) >= 0)) {
      throw new BadInputException(
          "data.separator is "
              + quote(separator.toString())
              + ", which cannot separate numbers. Usual ones are \",\", \";\", \"\\t\" and \" \".");
    }
    if (decimal != null && decimal != '.' && decimal != ',') {
      throw new BadInputException(
          "data.decimal is " + quote(decimal.toString()) + ". Use \".\" or \",\".");
    }
    if (inputShift < 0 || inputShift > MOST_SHIFT) {
      throw new BadInputException(
          "data.inputShift is "
              + inputShift
              + ". Give the number of rows by which the inputs were logged late, from 0 to "
              + MOST_SHIFT
              + ".");
    }
    if (encoding != null) {
      charset(encoding);
    }
    if (timeFormat != null) {
      DateParser.requireFormat(timeFormat);
    }
  }

  /**
   * A format that leaves the sheet to be found, and shifts no input. The parameters are the
   * record's.
   *
   * @throws BadInputException if a value cannot be used
   */
  public LogFormat(
      @Nullable Character separator,
      @Nullable Character decimal,
      @Nullable String encoding,
      @Nullable String timeFormat,
      @Nullable Boolean header) {
    this(separator, decimal, encoding, timeFormat, header, null, 0);
  }

  /**
   * A format for the whole of a log. The parameters are the record's.
   *
   * @throws BadInputException if a value cannot be used
   */
  public LogFormat(
      @Nullable Character separator,
      @Nullable Character decimal,
      @Nullable String encoding,
      @Nullable String timeFormat,
      @Nullable Boolean header,
      @Nullable String sheet,
      int inputShift) {
    this(
        separator, decimal, encoding, timeFormat, header, sheet, inputShift, null, null, List.of());
  }

  /** The same for the whole of a log, with nothing known of the time before it. */
  public LogFormat whole() {
    return new LogFormat(separator, decimal, encoding, timeFormat, header, sheet, inputShift);
  }

  /**
   * The same for one sheet of a workbook.
   *
   * @param sheet its name, or its number from 1
   */
  public LogFormat withSheet(String sheet) {
    return new LogFormat(
        separator, decimal, encoding, timeFormat, header, sheet, inputShift, from, to, inputBefore);
  }

  /**
   * The same for inputs that were logged late.
   *
   * @param rows by how many rows, from 0 to 100
   * @throws BadInputException if it is out of that range
   */
  public LogFormat withInputShift(int rows) {
    return new LogFormat(
        separator, decimal, encoding, timeFormat, header, sheet, rows, from, to, inputBefore);
  }

  ReadOptions options() {
    return new ReadOptions(
        separator,
        decimal,
        encoding == null ? null : charset(encoding),
        timeFormat,
        header,
        sheet,
        inputShift);
  }

  private static Charset charset(String encoding) {
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "data.encoding is "
              + quote(encoding)
              + ", which is not a known encoding. Use a name such as UTF-8, windows-1251 or Shift_JIS.",
          e);
    }
  }
}
