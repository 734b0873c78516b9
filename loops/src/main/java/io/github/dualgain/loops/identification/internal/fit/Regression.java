package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.internal.math.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The inner products of lagged signals, with each run's starting state projected out. Column 0 is
 * the constant 1. Not safe for several threads; its buffers serve one regression after another.
 *
 * <p>Neighbouring lags of a smooth signal are nearly alike, and their inner products would lose the
 * difference. So a block of lags stands as the forward differences from its earliest sample, which
 * span the same columns: see {@link Polynomials#fromDifferences}.
 */
public final class Regression {
  /** Rows are taken this many at a time, so that they stay in the cache. */
  private static final int BLOCK = 256;

  /** The most lags in a block. */
  static final int MOST_LAGS = 128;

  private static final double FADED = 1e-9;

  private final ScaledLog log;
  private final List<Lags> blocks = new ArrayList<>();
  private final double[] impulse;
  private final double[] fading;
  private final double[][][] startRows;
  private double[][] buffers = new double[0][];
  private double[][] products = new double[0][];
  private double[] squares = new double[0];
  private int skipped;
  private int states;
  private int columns;
  private int fadedAfter;
  private int fittedStates;

  private static final class Lags {
    private final double[] signal;
    private final int first;
    private final int count;

    Lags(double[] signal, int first, int count) {
      this.signal = signal;
      this.first = first;
      this.count = count;
    }
  }

  public Regression(ScaledLog log) {
    this.log = log;
    impulse = new double[log.longestRun() + 1];
    impulse[1] = 1;
    fading = new double[impulse.length];
    startRows = new double[log.runs()][][];
  }

  /**
   * Begins anew.
   *
   * @param skippedRows how many of each run's first rows are left out
   * @param filter a run's starting state fades as the responses of 1/C do
   */
  public void start(int skippedRows, NoiseFilter filter) {
    skipped = skippedRows;
    states = filter.c().length - 1;
    blocks.clear();
    columns = 1;
    fadedAfter = 0;
    for (int length = 128; states > 0 && fadedAfter == 0; length *= 2) {
      int end = Math.min(length, fading.length);
      filter.withoutDrift().apply(impulse, fading, 0, end);
      double tail = 0;
      for (int t = end - 8; t < end; t++) {
        tail += Math.abs(fading[t]);
      }
      fadedAfter = tail < FADED || end == fading.length ? end - 1 : 0;
    }
  }

  /** Adds a block of lags, and gives its first column. A signal's past is its run's first value. */
  public int add(double[] signal, int firstLag, int count) {
    blocks.add(new Lags(signal, firstLag, count));
    columns += count;
    return columns - count;
  }

  int columns() {
    return columns;
  }

  /** How many starting states were fitted, over all runs. */
  int fittedStates() {
    return fittedStates;
  }

  /** Forms the inner products of all columns that were added. */
  public void multiply() {
    int size = states + columns;
    if (buffers.length < size + 2) {
      int had = buffers.length;
      buffers = Arrays.copyOf(buffers, size + 2);
      for (int j = had; j < buffers.length; j++) {
        buffers[j] = new double[BLOCK + MOST_LAGS];
      }
    }
    products = new double[columns][columns];
    squares = new double[columns];
    fittedStates = 0;
    for (int run = 0; run < log.runs(); run++) {
      double[][] upper = new double[size + 2][size + 2];
      for (int row = log.firstFitted(run, skipped); row < log.end(run); row += BLOCK) {
        int length = Math.min(BLOCK, log.end(run) - row);
        Products.add(buffers, fill(run, row, length), size, length, upper);
      }
      double[] own = new double[size];
      for (int j = 0; j < size; j++) {
        own[j] = upper[j][j];
      }
      NormalEquations.eliminate(upper, own, states, size);
      startRows[run] = Arrays.copyOf(upper, states);
      for (int i = 0; i < states; i++) {
        fittedStates += upper[i][i] > 0 ? 1 : 0;
      }
      for (int i = 0; i < columns; i++) {
        squares[i] += own[states + i];
        for (int j = i; j < columns; j++) {
          products[i][j] += upper[states + i][states + j];
        }
      }
    }
  }

  /** Factors some of the columns that were multiplied, in this order. */
  public NormalEquations eliminate(int[] order) {
    return new NormalEquations(products, squares, order);
  }

  /**
   * Weighted sums of the columns, less what the starting states explain. Skipped rows get 0.
   *
   * @param order the columns that the weights are for
   * @param weights a row for each sum
   * @param sums takes each sum's value in each row of the log
   */
  public void combine(int[] order, double[][] weights, double[][] sums) {
    for (int run = 0; run < log.runs(); run++) {
      double[][] all = new double[sums.length][states + columns];
      for (int k = 0; k < sums.length; k++) {
        Arrays.fill(sums[k], log.start(run), log.end(run), 0);
        for (int j = 0; j < order.length; j++) {
          all[k][states + order[j]] = weights[k][j];
        }
        NormalEquations.substitute(startRows[run], all[k], states);
      }
      double[] sum = new double[BLOCK];
      for (int row = log.firstFitted(run, skipped); row < log.end(run); row += BLOCK) {
        int length = Math.min(BLOCK, log.end(run) - row);
        int first = fill(run, row, length);
        for (int k = 0; k < sums.length; k++) {
          Arrays.fill(sum, 0);
          for (int j = first; j < states + columns; j++) {
            addMultiple(sum, all[k][j], buffers[j], all[k][j] == 0 ? 0 : length);
          }
          System.arraycopy(sum, 0, sums[k], row, length);
        }
      }
    }
  }

  private static void addMultiple(double[] sum, double weight, double[] column, int length) {
    for (int t = 0; t < length; t++) {
      sum[t] += weight * column[t];
    }
  }

  /** Fills the buffers from a row on, and gives the first that is not 0 there. */
  private int fill(int run, int row, int length) {
    int age = log.isRested(run) ? fadedAfter : row - log.firstFitted(run, skipped);
    if (age < fadedAfter) {
      fill(fading, 0, fadedAfter + 1, age + 1, length, 0, states);
    }
    Arrays.fill(buffers[states], 1);
    int column = states + 1;
    for (Lags block : blocks) {
      fill(
          block.signal,
          log.start(run),
          log.end(run),
          row - block.first,
          length,
          column,
          block.count);
      column += block.count;
    }
    return age < fadedAfter ? 0 : states;
  }

  private void fill(
      double[] signal, int start, int end, int latest, int length, int column, int count) {
    if (count == 0) {
      return;
    }
    int earliest = latest - count + 1;
    int span = length + count - 1;
    int before = Math.min(span, Math.max(0, start - earliest));
    int known = Math.max(before, Math.min(span, end - earliest));
    Arrays.fill(buffers[column], 0, before, signal[start]);
    System.arraycopy(signal, Math.max(start, earliest), buffers[column], before, known - before);
    Arrays.fill(buffers[column], known, span, 0);
    for (int k = 1; k < count; k++) {
      if (k == 1 || count <= Polynomials.MOST_DIFFERENCES) {
        difference(buffers[column + k - 1], buffers[column + k], span - k);
      } else {
        System.arraycopy(buffers[column + 1], k - 1, buffers[column + k], 0, length);
      }
    }
  }

  private static void difference(double[] values, double[] changes, int length) {
    double last = values[0];
    for (int t = 0; t < length; t++) {
      double next = values[t + 1];
      changes[t] = next - last;
      last = next;
    }
  }
}
