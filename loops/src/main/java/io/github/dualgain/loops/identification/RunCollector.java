package io.github.dualgain.loops.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers a log's rows into runs with no missing value. */
final class RunCollector implements Log.Sink {
  /** Larger values would overflow when they are squared and summed. */
  private static final double LARGEST = 1e100;

  private final int loops;
  private final double[][] columns;
  private final List<LoopData.Run> runs = new ArrayList<>();
  private String source = "";
  private long[] lines = new long[256];
  private double startTime = Double.NaN;
  private int rows;
  private long total;

  RunCollector(int loops, int drives) {
    this.loops = loops;
    columns = new double[loops + drives][256];
  }

  @Override
  public void startRun(String name) {
    endRun();
    source = name;
    startTime = Double.NaN;
  }

  @Override
  public void clock(double seconds) {
    startTime = rows == 0 ? seconds : startTime;
  }

  @Override
  public void row(double[] output, double[] drive, long line) {
    boolean measured = isWhole(output, line);
    boolean driven = isWhole(drive, line);
    // A run's last input acts on nothing that was logged, so that row may lack it.
    if (measured && (driven || rows > 0)) {
      LoopData.requireRoom(++total);
      if (rows == columns[0].length) {
        Arrays.setAll(columns, j -> Arrays.copyOf(columns[j], 2 * rows));
        lines = Arrays.copyOf(lines, 2 * rows);
      }
      lines[rows] = line;
      for (int j = 0; j < columns.length; j++) {
        double value = j < loops ? output[j] : drive[j - loops];
        columns[j][rows] = Double.isNaN(value) ? columns[j][rows - 1] : value;
      }
      rows++;
    }
    if (!measured || !driven) {
      endRun();
    }
  }

  List<LoopData.Run> finish() {
    endRun();
    return runs;
  }

  private boolean isWhole(double[] values, long line) {
    boolean whole = true;
    for (double value : values) {
      if (Math.abs(value) > LARGEST) {
        throw new BadInputException(
            Words.about(
                source,
                "line "
                    + line
                    + " holds "
                    + value
                    + ", which no signal can be. Leave that cell empty."));
      }
      whole &= !Double.isNaN(value);
    }
    return whole;
  }

  private void endRun() {
    if (rows > 0) {
      double[][] copy = new double[columns.length][];
      Arrays.setAll(copy, j -> Arrays.copyOf(columns[j], rows));
      runs.add(new LoopData.Run(source, startTime, Arrays.copyOf(lines, rows), loops, copy));
    }
    rows = 0;
  }
}
