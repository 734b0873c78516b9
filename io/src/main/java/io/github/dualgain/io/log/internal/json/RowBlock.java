package io.github.dualgain.io.log.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.table.Spool;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Rows of JSON values. Each leaf is a column, named by its path: {@code a.b}, or {@code x1} in an
 * array.
 */
final class RowBlock {
  private static final int LONGEST_CELL = 200;
  private static final int LONGEST_NAME = 1000;

  private final LogBytes file;
  private final Spool rows;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String> cells = new ArrayList<>();
  private int count;
  private boolean rising = true;
  private String lastFirst = "";

  RowBlock(LogBytes file, Scratch scratch) {
    this.file = file;
    rows = new Spool(scratch);
  }

  /** Reads the value at which the parser stands into the row in hand. */
  void take(JsonParser parser, String name) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String field = parser.currentName();
        parser.nextToken();
        take(parser, name.isEmpty() ? field : name + "." + field);
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      boolean numbered = !name.isEmpty() && Character.isDigit(name.charAt(name.length() - 1));
      for (int i = 1; parser.nextToken() != JsonToken.END_ARRAY; i++) {
        take(parser, name + (numbered ? "." : "") + i);
      }
    } else {
      put(name, parser.currentToken() == JsonToken.VALUE_NULL ? "NaN" : parser.getText());
    }
  }

  void put(String name, String text) {
    int column = columns.computeIfAbsent(name, key -> columns.size());
    if (column == LogTable.MOST_COLUMNS || name.length() > LONGEST_NAME) {
      throw file.refusal(
          "the records have more than the limit of 20,000 fields, or one with a name of over 1,000 characters. Save the log with the same few fields in each record.");
    }
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
    cells.set(column, text.length() > LONGEST_CELL ? "text" : TextTable.cell(text));
  }

  /** Ends the row in hand. */
  void endRow() {
    String first = cells.isEmpty() ? "" : cells.get(0);
    rising &= count == 0 || isAfter(first, lastFirst);
    lastFirst = first;
    rows.write(String.join("\t", cells) + "\n");
    file.requireExpansion(rows.size());
    cells.clear();
    count++;
  }

  /** Forgets the row in hand. */
  void dropRow() {
    cells.clear();
  }

  int count() {
    return count;
  }

  List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Whether the first column rises all the way, as a time does. */
  boolean startsWithTime() {
    return rising && columns.size() > 1;
  }

  /** A pass over the rows, each with a cell for every column. After the last come empty ones. */
  Supplier<List<String>> open() {
    Iterator<String> lines = rows.lines().lines().iterator();
    return () -> {
      List<String> row =
          new ArrayList<>(Arrays.asList((lines.hasNext() ? lines.next() : "").split("\t", -1)));
      row.addAll(Collections.nCopies(Math.max(0, columns.size() - row.size()), ""));
      return row;
    };
  }

  private static boolean isAfter(String later, String earlier) {
    try {
      return later.contains(":")
          ? later.compareTo(earlier) > 0
          : Double.parseDouble(later) > Double.parseDouble(earlier);
    } catch (NumberFormatException notATime) {
      return false;
    }
  }
}
