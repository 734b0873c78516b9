package io.github.dualgain.solver.sdpa;

import io.github.dualgain.solver.Sdp;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The grammar of an SDPA file: two counts, the block sizes, the objective, then the entries. */
final class SdpaParser {
  private static final int MOST_VARIABLES = 5_000;
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_ELEMENTS = 5_000_000;
  private static final int ENTRY_WORDS = 5;

  /** Rows or variables without entries cost a solver memory and time, but a file nothing. */
  private static final int MOST_IDLE = 200;

  private final Lines lines;

  SdpaParser(Lines lines) {
    this.lines = lines;
  }

  Sdp parse() throws IOException {
    int variables = count("variables", 0, MOST_VARIABLES);
    int[] sizes = sizes(count("blocks", 1, MOST_ROWS));
    long sizesLine = lines.number();
    double[] objective = list(variables, "objective coefficients");
    EntryTable table = new EntryTable(sizes, lines);
    for (List<String> words = lines.next(); !words.isEmpty(); words = lines.next()) {
      entry(words, variables, sizes, table);
      lines.offerPlainEntries(plain -> take(plain, variables, sizes, table));
    }
    int rows = Arrays.stream(sizes).map(Math::abs).sum();
    if (Math.max(variables, rows) > MOST_IDLE + 2 * table.count()) {
      throw lines.fault(
          sizesLine,
          format(
              "the header declares %,d variables and %,d rows, which %,d entries cannot fill. Check that the file is whole, or correct the header.",
              variables, rows, table.count()));
    }
    return Sdp.of(objective, table.blocks());
  }

  private int count(String things, int least, int most) throws IOException {
    double count = list(1, "number of " + things)[0];
    if (count != Math.rint(count) || count < least) {
      throw lines.fault(
          format("the number of %s must be a whole number from %d. Correct it.", things, least));
    }
    requireWithin(count, most, things);
    return (int) count;
  }

  private int[] sizes(int blocks) throws IOException {
    double[] declared = list(blocks, "block sizes");
    int[] sizes = new int[blocks];
    double rows = 0;
    double elements = 0;
    for (int b = 0; b < blocks; b++) {
      double size = declared[b];
      if (size != Math.rint(size) || size == 0) {
        throw lines.fault(
            format("block %d has the size %s. Give a whole number other than 0.", b + 1, size));
      }
      rows += Math.abs(size);
      elements += size < 0 ? -size : size * size;
      sizes[b] = (int) size;
    }
    requireWithin(rows, MOST_ROWS, "rows");
    requireWithin(elements, MOST_ELEMENTS, "matrix elements");
    return sizes;
  }

  private void requireWithin(double count, int most, String things) {
    if (count > most) {
      throw lines.fault(
          format(
              "the header declares %s %s, and the limit is %,d. Correct the header, or use a"
                  + " solver made for larger problems.",
              format(count < 1e15 ? "%,.0f" : "%.1e", count), things, most));
    }
  }

  /** Numbers over one or more lines, of which the last may end in a label. */
  private double[] list(int length, String what) throws IOException {
    double[] values = new double[length];
    int found = 0;
    int firstWidth = 0;
    while (found < length) {
      List<String> words = lines.next();
      if (words.isEmpty()) {
        throw lines.fault(
            format("the file ends before the %s. Check that it is a whole SDPA file.", what));
      }
      if (found == 0) {
        firstWidth = words.size();
      } else if (firstWidth != ENTRY_WORDS && looksLikeEntry(words)) {
        throw lines.fault(
            format(
                "the entries start after %d of the %d %s. Add the rest, or correct the count.",
                found, length, what));
      }
      int used = Math.min(words.size(), length - found);
      for (int k = 0; k < used; k++) {
        values[found++] = number(words.get(k), "the " + what);
      }
      if (used < words.size() && !Double.isNaN(valueOf(words.get(used)))) {
        throw lines.fault(
            format(
                "there are too many numbers for the %s: %d expected. Check the counts in the"
                    + " header, and write decimals with a point.",
                what, length));
      }
    }
    return values;
  }

  private static boolean looksLikeEntry(List<String> words) {
    return words.size() == ENTRY_WORDS
        && String.join(" ", words.subList(0, 4)).matches("\\d+( [1-9]\\d*){3}");
  }

  /** Adds an entry that is in order. Any other is left for {@link #entry} to judge. */
  private static boolean take(PlainEntry entry, int variables, int[] sizes, EntryTable table) {
    int block = entry.indices[1] - 1;
    int row = entry.indices[2] - 1;
    int column = entry.indices[3] - 1;
    boolean inside =
        entry.indices[0] <= variables
            && block >= 0
            && block < sizes.length
            && Math.min(row, column) >= 0
            && Math.max(row, column) < Math.abs(sizes[block])
            && (sizes[block] > 0 || row == column);
    if (inside) {
      table.add(entry.indices[0], block, row, column, entry.value);
    }
    return inside;
  }

  private void entry(List<String> words, int variables, int[] sizes, EntryTable table) {
    if (words.size() != ENTRY_WORDS) {
      throw lines.fault(
          format(
              "an entry is five numbers (matrix, block, row, column, value), but this line has"
                  + " %d. Correct it, and write decimals with a point.%s",
              words.size(),
              table.count() == 0 ? " The dense SDPA format is not read: save it as sparse." : ""));
    }
    int matrix = index(words.get(0), "the matrix number", 0, variables);
    int block = index(words.get(1), "the block number", 1, sizes.length) - 1;
    int row = index(words.get(2), "the row", 1, Math.abs(sizes[block])) - 1;
    int column = index(words.get(3), "the column", 1, Math.abs(sizes[block])) - 1;
    double value = number(words.get(4), "the entry's value");
    if (sizes[block] >= 0 || row == column) {
      table.add(matrix, block, row, column, value);
    } else if (value != 0) {
      throw lines.fault(
          format(
              "the entry is off the diagonal of block %d, which has a negative size and so is"
                  + " diagonal. Correct the entry or the size.",
              block + 1));
    }
  }

  private int index(String word, String what, int least, int most) {
    double index = number(word, what);
    if (index != Math.rint(index) || index < least || index > most) {
      throw lines.fault(
          format(
              "%s is %s, but the header allows %d to %d. Correct the entry or the header.",
              what, shown(word), least, most));
    }
    return (int) index;
  }

  private double number(String word, String what) {
    double value = valueOf(word);
    if (!Double.isFinite(value)) {
      throw lines.fault(
          format(
              "found \"%s\" where a finite number should be, for %s. Correct it or, if the line"
                  + " is a comment, start it with *.",
              shown(word), what));
    }
    return value;
  }

  /** A decimal number, with an exponent after E or Fortran's D; otherwise NaN. */
  private static double valueOf(String word) {
    for (int k = 0; k < word.length(); k++) {
      char c = word.charAt(k);
      if ((c < '0' || c > '9') && "+-.eEdD".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static String shown(String word) {
    String start = word.length() > 30 ? word.substring(0, 30) + "..." : word;
    return start.replaceAll("\\p{C}", "?");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
