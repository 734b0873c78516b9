package io.github.dualgain.io.log.internal.text;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How the columns of a text file write their values, as its first rows show. */
final class ColumnNotation {
  private static final int VOTING_ROWS = 200;

  private final NumberParser numbers = new NumberParser();
  private final String file;
  private final List<FirstRecords.Entry> rows;
  private final ReadOptions format;
  private final char separator;

  /** For each column, the cells that need a decimal comma less those that need a point. */
  private final int[] commaVotes;

  private final int fileVotes;
  private final Map<Integer, int[]> tailsByColumn = new ConcurrentHashMap<>();
  private final Map<Integer, Quantities> quantitiesByColumn = new ConcurrentHashMap<>();

  /** For each column, a row whose cell reads differently with each mark, such as 1,234. */
  private final FirstRecords.@Nullable Entry[] twoWays;

  ColumnNotation(
      String file, List<FirstRecords.Entry> rows, int width, char separator, ReadOptions format) {
    this.file = file;
    this.rows = rows;
    this.format = format;
    this.separator = separator;
    commaVotes = new int[width];
    twoWays = new FirstRecords.Entry[width];
    for (int column = 0; column < width; column++) {
      for (int i = 0; i < rows.size() && Math.abs(commaVotes[column]) < VOTING_ROWS; i++) {
        String cell = rows.get(i).cell(column);
        cell =
            cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))
                ? cell
                : Quantities.number(cell);
        if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
          boolean point = !Double.isNaN(numbers.parse(cell, '.'));
          boolean comma = !Double.isNaN(numbers.parse(cell, ','));
          commaVotes[column] += Boolean.compare(comma, point);
          if (point && comma && twoWays[column] == null) {
            twoWays[column] = rows.get(i);
          }
        }
      }
    }
    fileVotes = Arrays.stream(commaVotes).sum();
  }

  /** The unit in which a column is read, if the cells that were read so far have several. */
  Optional<String> commonUnit(int column) {
    Quantities known = quantitiesByColumn.get(column);
    return known == null ? Optional.empty() : known.commonUnit();
  }

  /** How a column writes what is no plain number. */
  private Quantities quantities(int column) {
    return quantitiesByColumn.computeIfAbsent(
        column, key -> new Quantities(rows.stream().map(row -> row.cell(column)).toList()));
  }

  /** The value of one of a column's cells, or NaN. */
  double value(int column, String cell, char decimal, NumberParser parser) {
    double plain = parser.parse(cell, decimal);
    return Double.isNaN(plain) && !cell.isEmpty()
        ? quantities(column).parse(cell, decimal, parser)
        : plain;
  }

  /** The likelier decimal mark of a column. */
  char likelyDecimal(int column) {
    FirstRecords.Entry doubtful = twoWays[column];
    if (format.decimal() != null) {
      return format.decimal();
    } else if (commaVotes[column] != 0) {
      return commaVotes[column] > 0 ? ',' : '.';
    } else if (doubtful != null) {
      return doubtful.cell(column).contains(",") ? ',' : '.';
    }
    return fileVotes == 0 ? NumberParser.EITHER : fileVotes > 0 ? ',' : '.';
  }

  /** The decimal mark of a column that must hold numbers. Refuses one that is ambiguous. */
  char decimal(int column, String described) {
    char decimal = likelyDecimal(column);
    FirstRecords.Entry doubtful = twoWays[column];
    if (format.decimal() == null && commaVotes[column] == 0 && doubtful != null) {
      if (decimal == '.' ? fileVotes > 0 : fileVotes < 0 || (fileVotes == 0 && separator != ';')) {
        throw refusal(
            doubtful,
            column,
            described,
            ", where the mark may be a decimal mark or group thousands. Set data.decimal to \".\" or \",\".");
      }
    }
    requireNumbers(column, described, decimal);
    return decimal;
  }

  /** Whether a column holds more dates or times of day than numbers. */
  boolean holdsDates(int column) {
    int balance = 0;
    for (int i = 0; i < rows.size() && Math.abs(balance) < 10; i++) {
      String cell = rows.get(i).cell(column);
      if (numbers.isNumber(cell)) {
        balance--;
      } else if (!Double.isNaN(new DateParser(null).seconds(cell))) {
        balance++;
      }
    }
    return balance > 0;
  }

  /** Refuses a time column whose dates cannot be read, or can be read in two ways. */
  void requireDates(int column, String described) {
    DateParser clock = new DateParser(format.timeFormat());
    int unread = 0;
    for (FirstRecords.Entry row : rows) {
      String cell = row.cell(column);
      if (format.timeFormat() == null && row.equals(rows.get(0)) && DateParser.isAmbiguous(cell)) {
        throw refusal(
            row,
            column,
            described,
            ", which may be hours and minutes, or minutes and seconds. Set data.timeFormat to \"H:mm\" or \"m:ss\".");
      }
      if (Double.isNaN(clock.seconds(cell)) && 2 * ++unread > rows.size()) {
        throw refusal(
            row,
            column,
            described,
            ", and most of its cells cannot be read as times. Set data.timeFormat to their pattern, such as \"dd/MM/yyyy HH:mm:ss\", or omit data.time.");
      }
    }
  }

  /** Whether one of these words is in a column more than once, and so is an ordinary value. */
  boolean recurs(int column, Set<String> words) {
    List<String> found =
        rows.stream()
            .map(row -> ColumnNames.fold(row.cell(column)))
            .filter(words::contains)
            .toList();
    return Set.copyOf(found).size() < found.size();
  }

  /** Whether a column has any number. */
  boolean holdsNumbers(int column) {
    return rows.stream().anyMatch(row -> numbers.isNumber(row.cell(column)));
  }

  /** Whether a cell has fewer characters after its decimal mark than its column's cells do. */
  boolean looksCut(int column, String cell) {
    int[] tails = tailsByColumn.computeIfAbsent(column, this::tails);
    return tails.length >= 5
        && tail(cell, likelyDecimal(column)) < Math.max(tails[0], tails[tails.length / 20] - 2);
  }

  /** Sorted, and without the last row, which may be the one in question. */
  private int[] tails(int column) {
    return rows.subList(0, Math.max(0, rows.size() - 1)).stream()
        .map(row -> row.cell(column))
        .filter(new NumberParser()::isNumber)
        .mapToInt(cell -> tail(cell, likelyDecimal(column)))
        .sorted()
        .toArray();
  }

  private static int tail(String cell, char decimal) {
    int mark = cell.indexOf(decimal);
    return mark < 0 ? 0 : cell.length() - mark;
  }

  /** To skip the cells of some other notation, such as the negative ones, would bias the fit. */
  private void requireNumbers(int column, String described, char decimal) {
    int read = 0;
    int foreign = 0;
    FirstRecords.Entry example = null;
    for (FirstRecords.Entry row : rows) {
      String cell = row.cell(column);
      if (!Double.isNaN(value(column, cell, decimal, numbers))) {
        read++;
      } else if (!NumberParser.isMissing(cell)) {
        boolean hasDigits = NumberParser.isForeign(cell);
        example = example == null || (hasDigits && foreign == 0) ? row : example;
        foreign += hasDigits ? 1 : 0;
      }
    }
    if (example != null && (read == 0 || NumberParser.isOftenForeign(foreign, read))) {
      throw refusal(
          example,
          column,
          described,
          ", and "
              + (read == 0 ? "none of its cells is a number" : "many of its cells are not numbers")
              + ". Save it as plain numbers such as -1234.5, in one unit, or check the choice of column, data.separator and data.decimal.");
    }
    if (read == 0 && rows.size() < LogTable.SAMPLED_ROWS / 2) {
      throw new BadInputException(
          file + ": " + described + " is empty or NaN in every row. Choose another column.");
    }
  }

  private BadInputException refusal(
      FirstRecords.Entry row, int column, String described, String rest) {
    return new BadInputException(
        file
            + ": line "
            + row.line()
            + " has "
            + quote(row.cell(column))
            + " in "
            + described
            + rest);
  }
}
