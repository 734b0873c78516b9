package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopFindings;
import io.github.dualgain.model.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A log's runs laid end to end, with each signal's mean removed and its deviation made 1, so that
 * no decision of the fit depends on a unit. The outputs come first, then the inputs, then the
 * loads; inputs and loads together are the drives.
 */
public final class ScaledLog {
  /** A shorter run would spend most of its rows on its starting state. */
  public static final int SHORTEST_RUN = 12;

  /** A step test moves each input at most this often: up, back, down and back. */
  private static final int FEW_MOVES = 4;

  /** An input counts as held if it stays for this many rows, on average. */
  private static final int HELD_FOR = 10;

  private final int loops;
  private final List<LoopData.Run> runs;
  private final int[] starts;
  private final double[][] signals;
  private final double[] means;
  private final double[] scales;
  private final Limits.Range[] ranges;
  private final LoopFindings.Repairs repairs;

  /** For each run, its first row among all of the data's, those of short runs included. */
  private final int[] dataRows;

  private final boolean[] rested;

  public ScaledLog(LoopData data, LoopFindings.Repairs repairs) {
    this.repairs = repairs;
    loops = data.loops();
    runs = data.runs().stream().filter(run -> run.rows() >= SHORTEST_RUN).toList();
    starts = new int[runs.size() + 1];
    dataRows = new int[runs.size()];
    int kept = 0;
    int row = 0;
    for (LoopData.Run run : data.runs()) {
      if (run.rows() >= SHORTEST_RUN) {
        dataRows[kept] = row;
        starts[kept + 1] = starts[kept] + run.rows();
        kept++;
      }
      row += run.rows();
    }
    signals = new double[2 * loops + data.loadNames().size()][rows()];
    means = new double[signals.length];
    scales = new double[signals.length];
    ranges = new Limits.Range[signals.length];
    for (int j = 0; j < signals.length; j++) {
      for (int r = 0; r < runs.size(); r++) {
        double[] values = runs.get(r).column(j);
        if (j < loops) {
          Readings.repair(values, repairs, j, dataRows[r]);
        }
        System.arraycopy(values, 0, signals[j], starts[r], values.length);
      }
    }
    rested = new boolean[runs.size()];
    for (int r = 0; r < rested.length; r++) {
      rested[r] = repairs.atRest() && restingRows(r) > 0;
      for (int i = 0; rested[r] && i < loops; i++) {
        // The filters take a run's first row for all of its past.
        signals[i][start(r)] =
            Arrays.stream(signals[i], start(r), start(r) + restingRows(r) + 1)
                .average()
                .orElseThrow();
      }
    }
    for (int j = 0; j < signals.length; j++) {
      standardise(j);
    }
  }

  /** Some rows of another log's runs, with other values for its signals. */
  private ScaledLog(ScaledLog whole, double[][] values, int[] runIndices, int[] starts) {
    loops = whole.loops;
    repairs = whole.repairs;
    means = whole.means;
    scales = whole.scales;
    ranges = whole.ranges;
    signals = values;
    this.starts = starts;
    runs = Arrays.stream(runIndices).mapToObj(whole.runs::get).toList();
    dataRows = Arrays.stream(runIndices).map(run -> whole.dataRows[run]).toArray();
    rested = rows() == whole.rows() ? whole.rested : new boolean[runIndices.length];
  }

  /** The same rows with other drives, which are taken as they are. */
  public ScaledLog withDrives(List<double[]> drives) {
    double[][] values = Arrays.copyOf(signals, loops + drives.size());
    for (int j = 0; j < drives.size(); j++) {
      values[loops + j] = drives.get(j);
    }
    return new ScaledLog(this, values, IntStream.range(0, runs()).toArray(), starts);
  }

  /** The stretch of at most so many rows in which every input varies most, to search shapes on. */
  public ScaledLog excerpt(int most) {
    if (rows() <= most) {
      return this;
    }
    int from =
        IntStream.iterate(0, row -> row + most <= rows(), row -> row + most / 2)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    row ->
                        IntStream.range(0, loops)
                            .mapToDouble(j -> StatUtils.variance(drive(j), row, most))
                            .min()
                            .orElseThrow()))
            .orElseThrow();
    int[] inside =
        IntStream.range(0, runs())
            .filter(
                run -> end(run) - SHORTEST_RUN >= from && start(run) + SHORTEST_RUN <= from + most)
            .toArray();
    int first = Math.max(from, start(inside[0]));
    int[] bounds = new int[inside.length + 1];
    Arrays.setAll(bounds, k -> k == 0 ? 0 : Math.min(from + most, end(inside[k - 1])) - first);
    double[][] values =
        Arrays.stream(signals)
            .map(signal -> Arrays.copyOfRange(signal, first, first + bounds[inside.length]))
            .toArray(double[][]::new);
    return new ScaledLog(this, values, inside, bounds);
  }

  /**
   * The rows before the first move, in a run that opens a test whose inputs are mostly held; 0 in
   * any other run.
   */
  public int restingRows(int run) {
    int first = 0;
    int moves = 0;
    for (int t = end(run) - 1; t > start(run); t--) {
      for (int j = 0; j < loops; j++) {
        if (drive(j)[t] != drive(j)[t - 1]) {
          first = t - start(run);
          moves++;
        }
      }
    }
    boolean opens = run == 0 || !runs.get(run).source().equals(runs.get(run - 1).source());
    return opens && moves * HELD_FOR <= end(run) - start(run) ? first : 0;
  }

  /** Whether a run's starting state is known: the plant had rested at its first row. */
  public boolean isRested(int run) {
    return rested[run];
  }

  /** The first row of a run that is fitted, where so many are skipped. */
  public int firstFitted(int run, int skipped) {
    return start(run) + (rested[run] ? 1 : skipped);
  }

  public LoopFindings.Repairs repairs() {
    return repairs;
  }

  /** A signal's least and greatest value, in its own unit. It must move. */
  public Limits.Range range(int column) {
    return ranges[column];
  }

  /** The run that holds a row. */
  public int runOf(int row) {
    int found = Arrays.binarySearch(starts, row);
    return found >= 0 ? found : -found - 2;
  }

  /** A row's place among all of the data's. */
  public int dataRow(int row) {
    return dataRows[runOf(row)] + row - start(runOf(row));
  }

  /** Where some rows stand, such as "lines 2 to 40 of a.csv". */
  public String lines(int from, int to) {
    LoopData.Run first = run(runOf(from));
    LoopData.Run last = run(runOf(to - 1));
    boolean several = !run(0).source().equals(run(runs() - 1).source());
    return (to - from == 1
            ? "line "
            : "lines "
                + first.line(from - start(runOf(from)))
                + (first.source().equals(last.source()) ? "" : " of " + first.source())
                + " to ")
        + last.line(to - 1 - start(runOf(to - 1)))
        + (several ? " of " + last.source() : "");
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
    DoubleSummaryStatistics ends = Arrays.stream(values).summaryStatistics();
    ranges[column] = new Limits.Range(ends.getMin(), ends.getMax());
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
    return IntStream.range(0, runs()).map(run -> end(run) - start(run)).max().orElseThrow();
  }

  /** How many rows are left when each run's first ones are skipped. */
  public int rowsAfter(int skipped) {
    int rows = 0;
    for (int r = 0; r < runs(); r++) {
      rows += Math.max(0, end(r) - firstFitted(r, skipped));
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
    return IntStream.range(0, loops).map(this::moves).sum() <= FEW_MOVES * loops * runs();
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

  /** In how many rows an input changes. */
  public int moves(int input) {
    return (int) Arrays.stream(changes(drive(input))).filter(change -> change != 0).count();
  }

  /** The row in which an input moves most. */
  public int largestMove(int input) {
    double[] moves = changes(drive(input));
    return IntStream.range(0, rows())
        .reduce((a, b) -> Math.abs(moves[b]) > Math.abs(moves[a]) ? b : a)
        .orElseThrow();
  }
}
