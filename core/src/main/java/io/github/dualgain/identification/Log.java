package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.SampleTimes;
import io.github.dualgain.identification.internal.Words;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Runs of rows, each row a measured state and the input applied from it. A log is streamed, so it
 * may be larger than memory, and it gives the same rows each time it is replayed.
 *
 * <p>NaN marks a missing value. Only the steps that need it are left out of a fit.
 */
public interface Log {
  /** The most states, and the most inputs, that a log may have. */
  int MOST_COLUMNS = 100;

  /** The names of the states. */
  List<String> stateNames();

  /** The names of the inputs. */
  List<String> inputNames();

  /** Hands every row to a sink, in order. */
  Summary replay(Sink sink);

  /** Receives the rows of a log. */
  @FunctionalInterface
  interface Sink {
    /**
     * The next row does not follow from the last one.
     *
     * @param source where the rows come from, such as a file's name; empty if unknown
     */
    default void startRun(String source) {}

    /** Tells the time of the next row in seconds, if the log has a clock. */
    default void clock(double seconds) {}

    /**
     * Takes a row. The arrays are lent for this call only, and must not be changed.
     *
     * @param line where the row stands in its source, from 1
     */
    void row(double[] state, double[] input, long line);
  }

  /**
   * What reading a whole log showed.
   *
   * @param sampleTime the time between rows, if the log tells it
   * @param warnings sentences about what was left out or looks wrong
   */
  record Summary(OptionalDouble sampleTime, List<String> warnings) {
    /** Copies the list. */
    public Summary {
      warnings = List.copyOf(warnings);
    }
  }

  /**
   * One run, copied from memory, with columns named x1, x2, … and u1, u2, ….
   *
   * @param states a row for each sample
   * @param inputs as many rows, or one fewer: the last state needs no input
   */
  static Log of(double[][] states, double[][] inputs) {
    return new ArrayLog(states, inputs);
  }

  /** The runs of several logs with the same columns. The first gives the names. */
  static Log join(List<? extends Log> logs) {
    return new JoinedLog(logs);
  }

  /** The runs of this log, then those of another. */
  default Log and(Log more) {
    return join(List.of(this, more));
  }

  /** The same rows under other column names. */
  default Log named(List<String> states, List<String> inputs) {
    if (states.size() != stateNames().size() || inputs.size() != inputNames().size()) {
      throw new BadInputException(
          "The log has "
              + Words.count(stateNames().size(), "state")
              + " and "
              + Words.count(inputNames().size(), "input")
              + ". Give one name for each.");
    }
    return new DerivedLog(List.copyOf(states), List.copyOf(inputs), this::replay);
  }

  /** The same rows, this far apart in time. */
  default Log withSampleTime(double sampleTime) {
    SampleTimes.requireValid(sampleTime);
    return new DerivedLog(
        stateNames(),
        inputNames(),
        sink -> new Summary(OptionalDouble.of(sampleTime), replay(sink).warnings()));
  }
}
