package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.identification.LoopData;
import java.util.Arrays;
import java.util.List;

/**
 * A log's runs laid end to end, with each signal's mean removed and its deviation made 1, so that
 * no decision of the fit depends on a unit. The outputs come first, then the inputs, then the
 * loads; inputs and loads together are the drives.
 */
public final class ScaledLog {
  /** A shorter run would spend most of its rows on its starting state. */
  public static final int SHORTEST_RUN = 12;

  private static final int FEW_MOVES = 4;

  private final int loops;
  private final List<LoopData.Run> runs;
  private final int[] starts;
  private final double[][] signals;
  private final double[] means;
  private final double[] scales;

  public ScaledLog(LoopData data) {
    loops = data.loops();
    runs = data.runs().stream().filter(run -> run.rows() >= SHORTEST_RUN).toList();
    starts = new int[runs.size() + 1];
    for (int r = 0; r < runs.size(); r++) {
      starts[r + 1] = starts[r] + runs.get(r).rows();
    }
    signals = new double[2 * loops + data.loadNames().size()][rows()];
    means = new double[signals.length];
    scales = new double[signals.length];
    for (int j = 0; j < signals.length; j++) {
      for (int r = 0; r < runs.size(); r++) {
        System.arraycopy(runs.get(r).column(j), 0, signals[j], starts[r], runs.get(r).rows());
      }
      standardise(j);
    }
  }

  private void standardise(int column) {
    double[] values = signals[column];
    double first = rows() == 0 ? 0 : values[0];
    double sum = 0;
    double reach = 0;
    for (double value : values) {
      sum += value - first;
      reach = Math.max(reach, Math.abs(value - first));
    }
    means[column] = first + sum / rows();
    if (reach == 0) {
      Arrays.fill(values, 0);
      return;
    }
    double squares = 0;
    for (int t = 0; t < values.length; t++) {
      values[t] = (values[t] - means[column]) / reach;
      squares += values[t] * values[t];
    }
    double deviation = Math.sqrt(squares / rows());
    scales[column] = reach * deviation;
    for (int t = 0; t < values.length; t++) {
      values[t] /= deviation;
    }
  }

  public int loops() {
    return loops;
  }

  public int drives() {
    return signals.length - loops;
  }

  public int rows() {
    return starts[runs.size()];
  }

  public int runs() {
    return runs.size();
  }

  public LoopData.Run run(int run) {
    return runs.get(run);
  }

  public int start(int run) {
    return starts[run];
  }

  public int end(int run) {
    return starts[run + 1];
  }

  public int longestRun() {
    return runs.stream().mapToInt(LoopData.Run::rows).max().orElse(0);
  }

  /** How many rows are left when each run's first ones are skipped. */
  public int rowsAfter(int skipped) {
    int rows = 0;
    for (int r = 0; r < runs(); r++) {
      rows += Math.max(0, end(r) - start(r) - skipped);
    }
    return rows;
  }

  /** A signal's change from the row before, and 0 in each run's first row. */
  public double[] changes(double[] signal) {
    double[] changes = new double[rows()];
    for (int run = 0; run < runs(); run++) {
      for (int t = start(run) + 1; t < end(run); t++) {
        changes[t] = signal[t] - signal[t - 1];
      }
    }
    return changes;
  }

  /** Whether each input moves only a few times in each run. */
  public boolean isStepTest() {
    int moves = 0;
    for (int j = 0; j < loops; j++) {
      double[] input = drive(j);
      for (int t = 1; t < input.length; t++) {
        moves += input[t] == input[t - 1] ? 0 : 1;
      }
    }
    return moves <= FEW_MOVES * loops * runs();
  }

  /** Not a copy. */
  public double[] signal(int column) {
    return signals[column];
  }

  /** Not a copy. */
  public double[] drive(int index) {
    return signals[loops + index];
  }

  public double mean(int column) {
    return means[column];
  }

  /** The signal's deviation in its own unit: 0 if it never moves. */
  public double scale(int column) {
    return scales[column];
  }
}
