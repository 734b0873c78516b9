package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a log hold what. Other columns are ignored.
 *
 * @param states the measured states, or the outputs of a loop
 * @param inputs the inputs applied from the state in the same row
 * @param run a column whose change of value starts a new run, or null
 * @param time a column of numbers or dates that gives the sample time and shows gaps, or null
 * @param format what to take as given where a file is ambiguous
 * @param loop whether the states are a loop's measured outputs, which messages then call them
 * @param loads measured disturbances, which the log gives as further inputs after the others
 */
public record LogLayout(
    List<Column> states,
    List<Column> inputs,
    @Nullable Column run,
    @Nullable Column time,
    LogFormat format,
    boolean loop,
    List<Column> loads) {
  /**
   * Copies the lists.
   *
   * @throws BadInputException unless each has from 1 to {@link Log#MOST_COLUMNS} columns
   */
  public LogLayout {
    states = checked(states, statesKey(loop));
    inputs = checked(inputs, "data.inputs");
    loads = loads.isEmpty() ? List.of() : checked(loads, "data.loads");
  }

  /**
   * A layout of states and inputs, with no loads. The parameters are the record's.
   *
   * @throws BadInputException unless each list has from 1 to {@link Log#MOST_COLUMNS} columns
   */
  public LogLayout(
      List<Column> states,
      List<Column> inputs,
      @Nullable Column run,
      @Nullable Column time,
      LogFormat format) {
    this(states, inputs, run, time, format, false, List.of());
  }

  /**
   * Columns by name, with no run or time column.
   *
   * @param states the names of the measured states
   * @param inputs the names of the inputs
   * @throws BadInputException if a name is blank, or a list is empty or too long
   */
  public static LogLayout of(List<String> states, List<String> inputs) {
    return new LogLayout(
        states.stream().map(Column::named).toList(),
        inputs.stream().map(Column::named).toList(),
        null,
        null,
        LogFormat.DETECT);
  }

  /**
   * The same with a run column.
   *
   * @param run the column whose change of value starts a new run
   */
  public LogLayout withRun(Column run) {
    return new LogLayout(states, inputs, run, time, format, loop, loads);
  }

  /**
   * The same with a time column.
   *
   * @param time a column of numbers or dates
   */
  public LogLayout withTime(Column time) {
    return new LogLayout(states, inputs, run, time, format, loop, loads);
  }

  /**
   * The same with another format.
   *
   * @param format what to take as given where a file is ambiguous
   */
  public LogLayout withFormat(LogFormat format) {
    return new LogLayout(states, inputs, run, time, format, loop, loads);
  }

  /** The same, with the states taken as the measured outputs of a loop. */
  public LogLayout asOutputs() {
    return new LogLayout(states, inputs, run, time, format, true, loads);
  }

  /**
   * The same with measured disturbances.
   *
   * @param loads their columns; the log gives them after the inputs
   */
  public LogLayout withLoads(List<Column> loads) {
    return new LogLayout(states, inputs, run, time, format, loop, loads);
  }

  ColumnRequest request() {
    return new ColumnRequest(
        states.stream().map(column -> column.wantedBy(statesKey(loop))).toList(),
        Stream.concat(
                inputs.stream().map(column -> column.wantedBy("data.inputs")),
                loads.stream().map(column -> column.wantedBy("data.loads")))
            .toList(),
        run == null ? null : run.wantedBy("data.run"),
        time == null ? null : time.wantedBy("data.time"));
  }

  private static String statesKey(boolean loop) {
    return loop ? "data.outputs" : "data.states";
  }

  private static List<Column> checked(List<Column> columns, String key) {
    if (columns.isEmpty() || columns.size() > Log.MOST_COLUMNS) {
      throw new BadInputException(
          key + " lists " + columns.size() + " columns. Give from 1 to " + Log.MOST_COLUMNS + ".");
    }
    return List.copyOf(columns);
  }
}
