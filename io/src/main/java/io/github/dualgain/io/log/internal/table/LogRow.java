package io.github.dualgain.io.log.internal.table;

import java.util.Arrays;

/** One row of a file as it was read, filled again for each. What it lacks is NaN. */
public final class LogRow {
  /** What a row is worth. */
  public enum Kind {
    /** It has its cells, though some may be empty. */
    WHOLE,
    /** It ends before its inputs, which is fine only at the end of a run. */
    STATES_ONLY,
    /** It ends early. Its cells are in their places only if the file stops here. */
    CUT,
    /** It stands for a sample, but none of its cells can be trusted. */
    BROKEN,
    /** It holds words, and perhaps stands where a sample was. */
    TEXT,
    /** It has separators only. */
    BARE,
    /** It repeats the header. */
    HEADER
  }

  public final double[] state;
  public final double[] input;
  public Kind kind = Kind.WHOLE;
  public long line;
  public double time;

  /** Equal for equal labels. */
  public double run;

  public LogRow(ColumnSelection selection) {
    state = new double[selection.states()];
    input = new double[selection.size() - selection.states()];
  }

  /** A state or, after them, an input. */
  public double get(int index) {
    return index < state.length ? state[index] : input[index - state.length];
  }

  /** Sets a state or, after them, an input. */
  public void set(int index, double value) {
    if (index < state.length) {
      state[index] = value;
    } else {
      input[index - state.length] = value;
    }
  }

  public void copyFrom(LogRow other) {
    System.arraycopy(other.state, 0, state, 0, state.length);
    System.arraycopy(other.input, 0, input, 0, input.length);
    kind = other.kind;
    time = other.time;
    run = other.run;
  }

  /** Whether the states and inputs equal another row's. */
  public boolean hasValuesOf(LogRow other) {
    return Arrays.equals(state, other.state) && Arrays.equals(input, other.input);
  }

  public void clearValues() {
    Arrays.fill(state, Double.NaN);
    Arrays.fill(input, Double.NaN);
  }
}
