package io.github.dualgain.io.log;

import java.util.Arrays;

/** One row of a file as it was read, filled again for each. What it lacks is NaN. */
final class Row {
  /** What a row is worth. */
  enum Kind {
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

  final double[] state;
  final double[] input;
  Kind kind = Kind.WHOLE;
  long line;
  double time;

  /** Equal for equal labels. */
  double run;

  Row(Selection selection) {
    state = new double[selection.states()];
    input = new double[selection.size() - selection.states()];
  }

  /** Sets a state or, after them, an input. */
  void set(int index, double value) {
    if (index < state.length) {
      state[index] = value;
    } else {
      input[index - state.length] = value;
    }
  }

  void clearValues() {
    Arrays.fill(state, Double.NaN);
    Arrays.fill(input, Double.NaN);
  }
}
