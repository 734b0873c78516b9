package io.github.dualgain.io.log.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A log file whose structure is known. */
public interface LogTable {
  /** How many rows are looked at to learn a file's structure and its sample time. */
  int SAMPLED_ROWS = 2000;

  int MOST_COLUMNS = 20_000;

  /** A name for each column, empty where it has none. */
  List<String> header();

  /** The first rows of a column, with dates as seconds, and NaN for what is not a number. */
  double[] sample(int column);

  /** Whether a column holds dates or times of day. */
  boolean holdsDates(int column);

  /** A column's name, and whatever else may tell its unit. */
  default List<String> labels(int column) {
    return List.of(header().get(column));
  }

  /** The options that hold for this file. A log that DualGain wrote has its own. */
  ReadOptions format();

  /** Whether DualGain wrote this log, so that each row is known to be a sample in its place. */
  default boolean isExperiment() {
    return false;
  }

  /**
   * Whether the file itself says that a column is an input, or an output; empty if it says nothing.
   */
  default Optional<Boolean> statedInput(int column) {
    return Optional.empty();
  }

  /** The rows of the chosen columns. */
  Rows select(ColumnRequest request);

  /** Rows that can be read any number of times. */
  interface Rows {
    ColumnSelection selection();

    /** What a message calls a place in the file. */
    String noun();

    /** The time between rows in seconds, if the file states it beside its rows. */
    default OptionalDouble statedSampleTime() {
      return OptionalDouble.empty();
    }

    Cursor open();
  }

  /** One pass over the rows. */
  interface Cursor extends AutoCloseable {
    /** Fills in the next row, unless there is none. */
    boolean read(LogRow row);

    /** What else the pass should warn of, without the file's name. */
    default List<String> remarks() {
      return List.of();
    }

    @Override
    default void close() {}
  }
}
