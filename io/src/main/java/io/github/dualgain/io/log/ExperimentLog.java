package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * The log that {@code dualgain run} writes. Whatever the first log looked like, it has a comment
 * line, a header, a run column, and then the states and the inputs.
 */
final class ExperimentLog {
  static final LogFormat FORMAT = new LogFormat(',', '.', null, null, true);

  private static final String MARK = "# dualgain experiment";

  private ExperimentLog() {}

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
  static LogLayout layout(String file, List<String> header, LogLayout first) {
    int states = first.states().size();
    int size = states + first.inputs().size();
    if (header.size() <= size) {
      throw new BadInputException(
          file
              + ": this experiment log has "
              + (header.size() - 1)
              + " states and inputs, but "
              + size
              + " are expected. It seems to belong to another plan.");
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Column column = i < states ? first.states().get(i) : first.inputs().get(i - states);
      int position = header.size() - size + i;
      boolean inPlace = column.name() == null || header.get(position).equals(column.name());
      columns.add(inPlace ? Column.at(position + 1) : column);
    }
    return new LogLayout(
        columns.subList(0, states), columns.subList(states, size), Column.at(1), null, FORMAT);
  }
}
