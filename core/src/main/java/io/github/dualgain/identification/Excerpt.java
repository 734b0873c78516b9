package io.github.dualgain.identification;

import java.util.Arrays;

/**
 * Keeps a log's rows in memory, to fit them again and again. Of a log that is too long it keeps
 * evenly spaced stretches, which start where a decimated step does. Taking a row allocates nothing.
 */
final class Excerpt implements Log.Sink {
  /** Bounds rows × columns², to which the work of a fit is proportional. */
  private static final int MOST_WORK = 10_000_000;

  /** Every decimation that a remedy tries divides this. */
  private static final int ROUND_STEPS = 60;

  private static final int STRETCH_ROWS = 1200;

  private final int outputs;
  private final int columns;
  private final double[] values;
  private final boolean[] starts;
  private final long stretch;
  private final double share;
  private int rows;
  private long seen;
  private long rowInRun;
  private boolean keeping;

  /**
   * Makes room for a log.
   *
   * @param expected how many rows it has
   * @param mostRows how many to keep at most
   */
  Excerpt(Shape shape, long expected, int mostRows) {
    outputs = shape.outputs();
    columns = outputs + shape.inputs();
    int affordable = Math.max(MOST_WORK / (columns * columns), 4 * shape.width());
    starts = new boolean[(int) Math.min(expected, Math.min(mostRows, affordable))];
    values = new double[starts.length * columns];
    long round = (long) ROUND_STEPS * shape.decimation();
    stretch = round * Math.max(1, STRETCH_ROWS / round);
    share = (double) starts.length / Math.max(1, expected);
  }

  @Override
  public void startRun(String source) {
    rowInRun = 0;
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    boolean starting = rowInRun == 0;
    if (rowInRun++ % stretch == 0) {
      starting |= !keeping;
      keeping = rows <= share * seen;
    }
    seen++;
    if (keeping && rows < starts.length) {
      System.arraycopy(state, 0, values, rows * columns, outputs);
      System.arraycopy(input, 0, values, rows * columns + outputs, input.length);
      starts[rows++] = starting;
    }
  }

  int rows() {
    return rows;
  }

  boolean isWhole() {
    return rows == seen;
  }

  void replay(Log.Sink sink) {
    for (int k = 0; k < rows; k++) {
      if (starts[k]) {
        sink.startRun("");
      }
      int at = k * columns;
      sink.row(
          Arrays.copyOfRange(values, at, at + outputs),
          Arrays.copyOfRange(values, at + outputs, at + columns),
          k + 1L);
    }
  }

  /** The fit of these rows under some lags and decimation. It may not be solvable. */
  Regression fit(Shape shape, boolean offset) {
    Accumulator gathered = new Accumulator(shape, offset);
    replay(new Steps(shape, gathered));
    return gathered.regression();
  }
}
