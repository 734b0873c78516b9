package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnRequest.Wanted;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The log that {@code dualgain run} writes. Whatever the first log looked like, it has a comment
 * line, a header, a run column, and then the states and the inputs.
 */
public final class ExperimentLayout {
  static final ReadOptions FORMAT = new ReadOptions(',', '.', null, null, true, null, 0);

  public static final String MARK = "# dualgain experiment";

  /** Ends the cell at which a killed run's last line was cut. */
  static final String CUT = "?";

  private ExperimentLayout() {}

  static boolean isOne(List<String> lines, String file) {
    if (lines.size() < 2 || !lines.get(0).startsWith(MARK)) {
      return false;
    }
    String version = lines.get(0).replaceFirst("^\\D*(\\d*).*", "$1");
    if (!version.isEmpty() && !version.equals("1")) {
      throw new BadInputException(
          file
              + ": this experiment log has format "
              + version
              + ", which a later release wrote. Update DualGain.");
    }
    // A spreadsheet may have saved it again in a format of its own.
    return lines.get(1).startsWith("run,");
  }

  /** The layout of the first log, carried over to this header. */
  static ColumnRequest layout(String file, List<String> header, ColumnRequest first) {
    int states = first.states().size();
    int size = states + first.inputs().size();
    if (header.size() <= size) {
      throw new BadInputException(
          file
              + ": this experiment log has "
              + (header.size() - 1)
              + " signals, but "
              + size
              + " are expected. It seems to belong to another plan.");
    }
    int offset = header.size() - size;
    return new ColumnRequest(
        carry(first.states(), header, offset),
        carry(first.inputs(), header, offset + states),
        new Wanted("data.run", null, 1),
        null);
  }

  /** A name that a spreadsheet would run as a formula is written after an apostrophe. */
  private static boolean isNamed(String cell, String name) {
    return cell.equals(name)
        || (cell.startsWith("'")
            && !new ColumnNames(List.of(cell.substring(1))).find(name).isEmpty());
  }

  private static List<Wanted> carry(List<Wanted> columns, List<String> header, int offset) {
    List<Wanted> carried = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      String name = columns.get(i).name();
      if (name == null || isNamed(header.get(offset + i), name)) {
        carried.add(columns.get(i).at(offset + i + 1));
      } else {
        List<Wanted> parts =
            header.contains(name) ? List.of() : partsOfVariable(columns.get(i).key(), name, header);
        carried.addAll(parts.isEmpty() ? List.of(columns.get(i)) : parts);
      }
    }
    return carried;
  }

  /** The columns that a MATLAB variable gave: x stands for x1, x2, …, or for log.x1, log.x2, …. */
  private static List<Wanted> partsOfVariable(String key, String name, List<String> header) {
    String part = "(.*\\.)?" + Pattern.quote(ColumnNames.fold(name)) + "\\d*";
    return header.stream()
        .filter(column -> ColumnNames.fold(column).matches(part))
        .map(column -> new Wanted(key, column, 0))
        .toList();
  }
}
