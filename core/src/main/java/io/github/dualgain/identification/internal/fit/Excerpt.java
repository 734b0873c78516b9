package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.identification.Log;
import java.util.Arrays;

/**
 * Keeps a log's rows in memory, to fit them again and again. Of a log that is too long it keeps
 * evenly spaced stretches, which start where a decimated step does. Taking a row allocates nothing.
 */
public final class Excerpt implements Log.Sink {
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
  public Excerpt(StepLayout layout, long expected, int mostRows) {
    outputs = layout.outputs();
    columns = outputs + layout.inputs();
    int affordable = Math.max(MOST_WORK / (columns * columns), 4 * layout.width());
    starts = new boolean[(int) Math.min(expected, Math.min(mostRows, affordable))];
    values = new double[starts.length * columns];
    long round = (long) ROUND_STEPS * layout.decimation();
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

  public int rows() {
    return rows;
  }

  public boolean isWhole() {
    return rows == seen;
  }

  /** Gives the rows again, each with its place in its run, from 1, as its line. */
  public void replay(Log.Sink sink) {
    long line = 0;
    for (int k = 0; k < rows; k++) {
      if (starts[k]) {
        sink.startRun("");
        line = 0;
      }
      int at = k * columns;
      sink.row(
          Arrays.copyOfRange(values, at, at + outputs),
          Arrays.copyOfRange(values, at + outputs, at + columns),
          ++line);
    }
  }

  /** The fit of these rows under some lags and decimation. It may not be solvable. */
  public Regression fit(StepLayout layout, boolean offset) {
    Accumulator gathered = new Accumulator(layout, offset);
    replay(new Steps(layout, gathered));
    return gathered.regression();
  }
}
