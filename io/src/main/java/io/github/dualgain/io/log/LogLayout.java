package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a log hold what. Other columns are ignored.
 *
 * @param states the measured states
 * @param inputs the inputs applied from the state in the same row
 * @param run a column whose change of value starts a new run, or null
 * @param time a column of numbers or dates that gives the sample time and shows gaps, or null
 * @param format what to take as given where a file is ambiguous
 */
public record LogLayout(
    List<Column> states,
    List<Column> inputs,
    @Nullable Column run,
    @Nullable Column time,
    LogFormat format) {
  /** Copies the lists, and refuses too few or too many columns. */
  public LogLayout {
    states = checked(states, "data.states");
    inputs = checked(inputs, "data.inputs");
  }

  /** States and inputs by name, with no run or time column. */
  public static LogLayout of(List<String> states, List<String> inputs) {
    return new LogLayout(
        states.stream().map(Column::named).toList(),
        inputs.stream().map(Column::named).toList(),
        null,
        null,
        LogFormat.DETECT);
  }

  /** The same with a run column. */
  public LogLayout withRun(Column run) {
    return new LogLayout(states, inputs, run, time, format);
  }

  /** The same with a time column. */
  public LogLayout withTime(Column time) {
    return new LogLayout(states, inputs, run, time, format);
  }

  /** The same with another format. */
  public LogLayout withFormat(LogFormat format) {
    return new LogLayout(states, inputs, run, time, format);
  }

  private static List<Column> checked(List<Column> columns, String key) {
    if (columns.isEmpty() || columns.size() > Log.MOST_COLUMNS) {
      throw new BadInputException(
          key + " lists " + columns.size() + " columns. Give from 1 to " + Log.MOST_COLUMNS + ".");
    }
    return List.copyOf(columns);
  }
}
