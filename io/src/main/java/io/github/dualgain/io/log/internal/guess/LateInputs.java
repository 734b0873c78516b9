package io.github.dualgain.io.log.internal.guess;

import io.github.dualgain.io.log.internal.table.LogRow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sees whether each row holds the inputs that led to its state, and not those that follow it.
 *
 * <p>Feedback also makes the next row's inputs tell of the next state. But then the states predict
 * the inputs, or a row's own inputs matter as well, and nothing is said.
 */
public final class LateInputs {
  private static final int ROWS_FOR_EACH_SIGNAL = 8;
  private static final int MOST_SIGNALS = 24;

  /**
   * The next row's inputs, and a row's states, must each explain this many times what a row's own
   * do.
   */
  private static final double LEAD = 5;

  /** An input is a controller's if the newest states leave less than this share of its surprise, */
  private static final double COMPUTED = 0.5;

  /** and the states before them already tell something of it. */
  private static final double ANSWERS = 0.98;

  private LateInputs() {}

  /** Judges a log by its first rows. */
  public static boolean areIn(List<LogRow> rows, boolean loop) {
    int states = rows.isEmpty() ? 0 : rows.get(0).state.length;
    int size = rows.isEmpty() ? 0 : states + rows.get(0).input.length;
    int[] steps =
        IntStream.range(1, rows.size())
            .filter(k -> isStep(rows.get(k - 1), rows.get(k), size))
            .toArray();
    if (size > MOST_SIGNALS || steps.length < ROWS_FOR_EACH_SIGNAL * (size + 1)) {
      return false;
    }
    // A row's states and inputs, and then the next row's.
    List<double[]> series = new ArrayList<>();
    for (int i = 0; i < 2 * size; i++) {
      double[] values = new double[steps.length];
      for (int k = 0; k < steps.length; k++) {
        values[k] = rows.get(steps[k] - 1 + i / size).get(i % size);
      }
      series.add(values);
    }
    Regression fit = new Regression(series);
    double[] own = fit.unexplained(i -> i < size);
    double[] next = fit.unexplained(i -> i < states || i >= size + states);
    double[] both = fit.unexplained(i -> i < size || i >= size + states);
    double[] inputsAlone = fit.unexplained(i -> i >= states && i % size >= states);
    double[] lastInputs = fit.unexplained(i -> i >= states && i < size);
    double late = 0;
    double timely = 0;
    double memory = 0;
    double feedback = 0;
    for (int i = size; i < size + states; i++) {
      late += fit.gain(own[i], both[i], size - states);
      timely += fit.gain(next[i], both[i], size - states);
      memory += fit.gain(inputsAlone[i], both[i], states);
    }
    for (int i = size + states; i < 2 * size; i++) {
      feedback += fit.gain(lastInputs[i], own[i], states);
    }
    // A controller's output follows its own row's measurement all but exactly. A plant's noise
    // never
    // lets a late input do that.
    double[] law = fit.unexplained(i -> i < size + states);
    boolean computed =
        loop
            && IntStream.range(size + states, 2 * size)
                .anyMatch(i -> law[i] < COMPUTED * own[i] && own[i] < ANSWERS * lastInputs[i]);
    return !computed && late > LEAD * Math.max(timely, feedback) && memory > LEAD * timely;
  }

  private static boolean isStep(LogRow from, LogRow to, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += from.get(i) + to.get(i);
    }
    return !Double.isNaN(sum) && !(to.time < from.time) && Double.compare(from.run, to.run) == 0;
  }
}
