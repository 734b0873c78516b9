package io.github.dualgain.identification;

import java.util.ArrayList;
import java.util.List;

/** Keeps the first rows of a log in memory, to fit them again and again. */
final class Excerpt implements Log.Sink {
  private static final int MOST_ROWS = 50_000;

  /**
   * Bounds the rows times the square of the columns, to which the work of a fit is proportional.
   */
  private static final int MOST_WORK = 10_000_000;

  private final List<double[]> states = new ArrayList<>();
  private final List<double[]> inputs = new ArrayList<>();
  private final List<Boolean> starts = new ArrayList<>();
  private final int capacity;
  private boolean starting;
  private boolean whole = true;

  Excerpt(Shape shape) {
    int columns = shape.outputs() + shape.inputs();
    capacity = Math.min(MOST_ROWS, MOST_WORK / (columns * columns));
  }

  @Override
  public void startRun(String source) {
    starting = true;
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    if (states.size() == capacity) {
      whole = false;
      return;
    }
    states.add(state.clone());
    inputs.add(input.clone());
    starts.add(starting);
    starting = false;
  }

  int rows() {
    return states.size();
  }

  boolean isWhole() {
    return whole;
  }

  void replay(Log.Sink sink) {
    for (int k = 0; k < states.size(); k++) {
      if (starts.get(k)) {
        sink.startRun("");
      }
      sink.row(states.get(k), inputs.get(k), k + 1L);
    }
  }
}
